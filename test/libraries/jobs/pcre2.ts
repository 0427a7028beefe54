/** Compiles and matches, and reads the groups and a bad pattern's message. */

import assert from "node:assert/strict";
import { Code, getErrorMessage, MatchData } from "./pcre2/mod.ts";

const bytes = (text: string) => new TextEncoder().encode(text);

export default async function (collect: () => Promise<void>) {
  const [error, offset] = [new Int32Array(1), new BigUint64Array(1)];
  const code = Code.compile(bytes("(\\w+)@(\\w+)"), 0, error, offset, null)!;
  const found = MatchData.createFromPattern(code)!;
  assert.equal(found.match(code, bytes("to ada@example now"), 0, 0, null), 3);
  // The groups point into a subject that only C refers to.
  await collect();
  const buffer = new Uint8Array(128);
  const textOf = (length: number) =>
    new TextDecoder().decode(buffer.subarray(0, length));
  const groups = [1, 2].map((n) =>
    textOf(found.substringCopyBynumber(n, buffer).size)
  );
  assert.deepEqual(groups, ["ada", "example"]);

  assert.equal(Code.compile(bytes("a(b"), 0, error, offset, null), null);
  assert.equal(
    textOf(getErrorMessage(error[0], buffer)),
    "missing closing parenthesis",
  );
  assert.equal(offset[0], 3n);
}

/** Parses XML in two pieces, with handlers, and reports where a document is broken. */

import assert from "node:assert/strict";
import { Parser } from "./expat/mod.ts";

export default async function (collect: () => Promise<void>) {
  using parser = Parser.create(null)!;
  const seen: unknown[] = [];
  parser.setElementHandler(
    (name, attributes) => void seen.push([name, ...attributes!]),
    (name) => void seen.push(`/${name}`),
  );
  parser.parse('<a x="é"><', 0);
  await collect();
  parser.parse("b/>\n", 0);
  assert.deepEqual(seen, [["a", "x", "é"], ["b"], "/b"]);
  assert.throws(() => parser.parse("</c>", 1));
  assert.equal(parser.getCurrentLineNumber(), 2n);
}

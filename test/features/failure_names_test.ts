/** How a failure is worded where the spec names no function for that. */

import assert from "node:assert/strict";
import { bind } from "../support/bind.ts";

const c = await bind(
  `enum Outcome { OUTCOME_OK, OUTCOME_BAD_FORMAT = 7 };
   @throws(nonzero) Outcome echo(int code);`,
  "int echo(int code) { return code; }",
);

Deno.test("a code that is an enum's member goes by its name", () => {
  assert.throws(() => c.echo(7), { message: "echo: BAD_FORMAT (code 7)" });
  assert.throws(() => c.echo(8), { message: "echo: failed (code 8)" });
});

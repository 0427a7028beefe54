/** Parses JSON, adds to it, and prints it. */

import assert from "node:assert/strict";
import { Json, JSON_COMPACT, JsonError } from "./jansson/mod.ts";

export default async function (collect: () => Promise<void>) {
  const error = new JsonError();
  const root = Json.loads('{"list": [1]}', 0, error)!;
  root.objectGet("list")!.arrayAppendNew(Json.string("é")!);
  root.objectSetNew("n", Json.integer(2)!);
  await collect();
  assert.equal(
    root.dumps(JSON_COMPACT),
    JSON.stringify({ list: [1, "é"], n: 2 }),
  );
  assert.equal(Json.loads("[1,\n", 0, error), null);
  assert.equal(error.line, 2);
}

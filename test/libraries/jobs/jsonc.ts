/** Parses JSON, adds to it, and keeps a part after the whole is gone. */

import assert from "node:assert/strict";
import { JsonObject } from "./jsonc/mod.ts";

export default async function (collect: () => Promise<void>) {
  const root = JsonObject.tokenerParse('{"list": [1]}')!;
  const list = root.objectGet("list")!;
  list.arrayAdd(JsonObject.newString("é")!);
  root.objectAdd("n", JsonObject.newInt(2));
  await collect();
  assert.deepEqual(JSON.parse(root.toJsonString()!), { list: [1, "é"], n: 2 });
  root.release();
  await collect();
  assert.equal(list.arrayLength(), 2);
}

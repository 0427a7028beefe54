/** Reads the scalars of a text from its events, and loads it as a document. */

import assert from "node:assert/strict";
import { EventType, Parser } from "./yaml/mod.ts";

function parserOf(text: string): Parser {
  return Parser.initialize().setInputString(new TextEncoder().encode(text));
}

export default async function (collect: () => Promise<void>) {
  const parser = parserOf("a: [one, two]");
  await collect();
  const scalars: string[] = [];
  for (let isOver = false; !isOver;) {
    const event = parser.parse();
    isOver = event.type === EventType.STREAM_END_EVENT;
    if (event.type === EventType.SCALAR_EVENT) {
      scalars.push(String.fromCharCode(...event.data.scalar.value!));
    }
    event.delete();
  }
  assert.deepEqual(scalars, ["a", "one", "two"]);

  const document = parserOf("just this").load();
  await collect();
  assert.equal(document.getRootNode()!.data.scalar.length, 9);
  assert.throws(() => parserOf("a: [").load());
}

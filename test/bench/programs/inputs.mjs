/** What the loops of the call rows pass, the same for every contender. */

import { Buffer } from "node:buffer";

/** Each as one piece in memory, as a text that was read from a file is. */
const flat = (...texts) => texts.map((text) => Buffer.from(text).toString());

const ofLength = (length) =>
  flat(
    "plain words, ".repeat(length).slice(0, length),
    "and some more ".repeat(length).slice(0, length),
  );

/** Two texts of each kind. Loops alternate between them, so that neither is a constant. */
export const KINDS = {
  accents: flat("crème brûlée à l'étage", "déjà prêt pour le café"),
  cjk: flat(
    "今日は天気が良いので公園まで歩いて行きます。",
    "明天早上我们一起去图书馆看书然后再去吃午饭吧",
  ),
  emoji: flat("the build has passed 🎉", "🚀 is on its way to you"),
  200: ofLength(200),
  10000: ofLength(10000),
};

/** Plain objects, for an array of structs. */
export const POINTS = Array.from(
  { length: 100 },
  (_, n) => ({ x: n + 0.5, y: n / 4 }),
);

/** A buffer, over an `ArrayBuffer` so that it is outside the engine's heap from the start. */
export const BYTES = new Uint8Array(new ArrayBuffer(256)).fill(3);

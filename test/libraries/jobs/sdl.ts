/** With the dummy driver: a window, pushed events, `SDL_LoadBMP`, and the pixels. */

import assert from "node:assert/strict";
import * as sdl from "./sdl/mod.ts";

sdl.init(sdl.SDL_INIT_VIDEO);

export default async function (collect: () => Promise<void>, folder: string) {
  const window = sdl.Window.create("A window", 0, 0, 40, 30, 0)!;
  assert.deepEqual(window.getSize(), { w: 40, h: 30 });
  const canvas = window.getSurface()!;
  await collect();
  canvas.fillRect(null, canvas.format!.mapRGB(10, 20, 30));
  canvas.saveBMP(`${folder}/window.bmp`);

  const start = new Uint8Array(2);
  const file = sdl.RWops.fromFile(`${folder}/window.bmp`, "rb")!;
  assert.throws(() => file.read(start, 2, 2), RangeError);
  file.read(start, 1, 2);
  assert.equal(new TextDecoder().decode(start), "BM");

  const picture = sdl.Surface.loadBMP(`${folder}/window.bmp`)!;
  window.setIcon(picture);
  await collect();
  assert.deepEqual([picture.w, picture.h], [40, 30]);
  // A BMP has blue first.
  assert.deepEqual([...picture.pixels!].slice(0, 3), [30, 20, 10]);
  assert.throws(
    () => picture.saveBMP(`${folder}/no/such.bmp`),
    /Couldn't open/,
  );

  new sdl.Event({ user: { type: sdl.EventType.USEREVENT, code: 42 } }).push();
  const codes: number[] = [];
  for (let next = sdl.pollEvent(); next.result; next = sdl.pollEvent()) {
    if (next.event.type === sdl.EventType.USEREVENT) {
      codes.push(next.event.user.code);
    }
  }
  assert.deepEqual(codes, [42]);
}

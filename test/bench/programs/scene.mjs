/** Draws 20,000 small diamonds, of five path calls each. `scene.c` and `scene.py` do the same. */

import { Context, Format, ImageSurface } from "../../../bindings/cairo/mod.ts";

function draw(fills) {
  const surface = ImageSurface.new(Format.A8, 512, 512);
  const context = Context.newFor(surface);
  for (let n = 0; n < 20000; n++) {
    const x = n * 7 % 500 + 0.5;
    const y = n * 13 % 499 + 0.5;
    context.moveTo(x + 2, y).lineTo(x + 4, y + 2).lineTo(x + 2, y + 4)
      .lineTo(x, y + 2).closePath();
    if (fills) context.fill();
    else context.newPath();
  }
  const row = surface.flush().getData().subarray(512 * 100, 512 * 101);
  const total = row.reduce((sum, byte) => sum + byte, 0);
  context.release();
  surface.release();
  return total;
}

function repeat(count, fills) {
  let total = 0;
  while (count--) total += draw(fills);
  return total;
}

export const filled = (count) => repeat(count, true);
export const paths = (count) => repeat(count, false);

/** Shapes and draws a page of 50 lines, with the text example's module. `page.c` does the same. */

import { Context, Format, ImageSurface } from "../../../bindings/cairo/mod.ts";
import { Typeface } from "../../../examples/text/shaping.ts";
import { FONTS } from "../../../examples/text/specimen.ts";

const typeface = new Typeface(FONTS.roman);
const lines = Deno.readTextFileSync(new URL("page.txt", import.meta.url))
  .trimEnd().split("\n");

function page() {
  const surface = ImageSurface.new(Format.A8, 600, 840);
  const context = Context.newFor(surface);
  for (let n = 0; n < 50; n++) {
    typeface.shape(lines[n % lines.length], { size: 15 })
      .show(context, 40, 30 + 16 * n);
  }
  const row = surface.flush().getData().subarray(600 * 90, 600 * 91);
  const total = row.reduce((sum, byte) => sum + byte, 0);
  context.release();
  surface.release();
  return total;
}

export function draw(count) {
  let total = 0;
  while (count--) total += page();
  return total;
}

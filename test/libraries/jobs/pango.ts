/** Lays out a paragraph on the shipped cairo's `Context`. */

import assert from "node:assert/strict";
import { Context, Format, ImageSurface } from "fficall/cairo";
import { FontDescription, Layout, PANGO_SCALE } from "./pango/mod.ts";

const TEXT = "A paragraph that is much too long for one line of this width.";

export default async function (collect: () => Promise<void>) {
  const surface = ImageSurface.new(Format.A8, 200, 200);
  const context = Context.newFor(surface);
  const layout = Layout.cairoCreate(context)!;
  layout.setFontDescription(FontDescription.fromString("DejaVu Sans 12")!);
  layout.setWidth(150 * PANGO_SCALE).setText(TEXT);
  await collect();
  assert.equal(layout.getText(), TEXT);
  assert.ok(layout.getLineCount() > 2);
  const { width, height } = layout.getPixelSize();
  assert.ok(width > 100 && width <= 150);

  layout.cairoShow(context);
  await collect();
  const pixels = surface.getData()!;
  assert.ok(pixels.subarray(0, height * 200).includes(255));
  assert.ok(pixels.subarray(height * 200).every((each) => each === 0));
}

/** Converts cairo's pixels to the layout that the web's `ImageData` has. */

import { Context, Format, ImageSurface } from "./generated/mod.ts";

/**
 * Copies the pixels of an image of any format as red, green, blue and alpha
 * bytes, with straight alpha and no padding between rows.
 */
export function toRgba(surface: ImageSurface): Uint8Array<ArrayBuffer> {
  if (!(surface instanceof ImageSurface)) {
    throw new TypeError("toRgba: surface must be an ImageSurface");
  }
  const data = surface.getData();
  const format = surface.getFormat();
  const width = surface.getWidth();
  const height = surface.getHeight();
  const stride = surface.getStride();
  if (format === Format.ARGB32) return straighten(data, width, height, stride);
  if (format === Format.RGBA128F) return narrow(data, width, height, stride, 4);
  if (format === Format.RGB96F) return narrow(data, width, height, stride, 3);

  // Cairo converts the other formats. A second surface over the same bytes
  // leaves the first one's device scale and offset out of it.
  using source = ImageSurface.newForData(data, format, width, height, stride);
  using target = ImageSurface.new(Format.ARGB32, width, height);
  using context = Context.newFor(target);
  context.setSourceSurface(source, 0, 0).paint();
  return straighten(target.getData(), width, height, target.getStride());
}

/** Divides out the alpha of ARGB32 pixels, rounding as cairo's PNG writer does. */
function straighten(
  data: Uint8Array,
  width: number,
  height: number,
  stride: number,
): Uint8Array<ArrayBuffer> {
  const rgba = new Uint8Array(width * height * 4);
  let to = 0;
  for (let y = 0; y < height; y++) {
    const end = y * stride + width * 4;
    // Deno runs only on little-endian machines, where the order is B, G, R, A.
    for (let from = y * stride; from < end; from += 4, to += 4) {
      const alpha = data[from + 3];
      if (alpha === 0) continue;
      const half = alpha >> 1;
      rgba[to] = (data[from + 2] * 255 + half) / alpha;
      rgba[to + 1] = (data[from + 1] * 255 + half) / alpha;
      rgba[to + 2] = (data[from] * 255 + half) / alpha;
      rgba[to + 3] = alpha;
    }
  }
  return rgba;
}

/** Divides out the alpha of float pixels before rounding them, which keeps faint colours exact. */
function narrow(
  data: Uint8Array,
  width: number,
  height: number,
  stride: number,
  channels: 3 | 4,
): Uint8Array<ArrayBuffer> {
  const floats = new DataView(data.buffer, data.byteOffset, data.length);
  const rgba = new Uint8ClampedArray(width * height * 4);
  let to = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      const from = y * stride + x * channels * 4;
      const alpha = channels === 4 ? floats.getFloat32(from + 12, true) : 1;
      if (!(alpha > 0)) continue;
      for (let i = 0; i < 3; i++) {
        rgba[to + i] = floats.getFloat32(from + i * 4, true) / alpha * 255;
      }
      rgba[to + 3] = alpha * 255;
    }
  }
  return new Uint8Array(rgba.buffer);
}

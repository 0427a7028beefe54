/** PNG files held in memory, by way of cairo's stream functions. */

import { ImageSurface, NativeError, Status, Surface } from "./generated/mod.ts";

/** Encodes the picture on a surface as a PNG file. */
export function toPng(surface: Surface): Uint8Array<ArrayBuffer> {
  if (!(surface instanceof Surface)) {
    throw new TypeError("toPng: surface must be a Surface");
  }
  const chunks: Uint8Array[] = [];
  surface.writeToPngStream((chunk) => void chunks.push(chunk));

  const png = new Uint8Array(chunks.reduce((sum, c) => sum + c.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    png.set(chunk, offset);
    offset += chunk.length;
  }
  return png;
}

/** Decodes a PNG file into a new image, or throws a `NativeError`. */
export function fromPng(bytes: Uint8Array): ImageSurface {
  if (!(bytes instanceof Uint8Array)) {
    throw new TypeError("fromPng: bytes must be a Uint8Array");
  }
  let offset = 0;
  return ImageSurface.newFromPngStream((chunk) => {
    if (offset + chunk.length > bytes.length) {
      throw new NativeError(
        "cairo_image_surface_create_from_png_stream",
        "the PNG data is cut short",
        Status.READ_ERROR,
      );
    }
    chunk.set(bytes.subarray(offset, offset + chunk.length));
    offset += chunk.length;
  });
}

/** What the cairo tests share: their files, the compiler flags, surfaces and the check of a status. */

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import {
  Format,
  ImageSurface,
  NativeError,
  PdfSurface,
  PsSurface,
  type Status,
  type Surface,
  SvgSurface,
  version,
} from "../../../bindings/cairo/mod.ts";
import { outputOf } from "../../support/programs.ts";

/** Gives the path of a file, named relative to this folder. */
export function here(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

/** Gives the compiler's flags for cairo. */
export function cairoFlags(...kinds: string[]): string[] {
  return outputOf("pkg-config", [...kinds, "cairo"]).trim().split(/\s+/);
}

/** Asserts that an action throws a `NativeError` with this status. */
export function assertStatus(action: () => unknown, status: Status): void {
  assert.throws(action, (error) => {
    assert.ok(error instanceof NativeError, String(error));
    assert.equal(error.code, status, error.message);
    return true;
  });
}

/** Whether the loaded library is older than 1.18. */
export const IS_OLD: boolean = version() < 11800;

/** A blank square image. */
export function newImage(side: number = 8): ImageSurface {
  return ImageSurface.new(Format.ARGB32, side, side);
}

/** Makers of each kind of document, whose output goes to `write`. */
export const DOCUMENTS = [PdfSurface, SvgSurface, PsSurface].map(
  (type) => (write: () => void = () => {}): Surface =>
    type.newForStream(write, 8, 8),
);

/**
 * Cairo, the two-dimensional graphics library: everything generated from its
 * spec, and three functions that move whole pictures in and out of memory.
 * @module
 */

import "./font_variations.ts";
import "./outline.ts";

export * from "./generated/mod.ts";
export { fromPng, toPng } from "./png.ts";
export { toRgba } from "./rgba.ts";

/** The ways in which a text can lie in memory. */

import { int32, uint16, uint8 } from "./scalars.ts";
import type { NumberType } from "./types.ts";

/** The code units of a text. */
export type Units = Uint8Array | Uint16Array | Int32Array;

/** One way to store a text. */
export interface Encoding<A extends Units = Units> {
  /** The type of a code unit. */
  readonly unit: NumberType<number, number, A>;
  /** The code units of `text`, without a NUL. */
  encode(text: string): A;
  /** All of `units` as text. */
  decode(units: A): string;
  /** The text at `pointer`, up to its NUL. */
  read(pointer: Deno.PointerObject): string;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** `String` */
export const utf8: Encoding<Uint8Array> = {
  unit: uint8,
  encode: (text) => encoder.encode(text),
  decode: (bytes) => decoder.decode(bytes),
  read: (pointer) => Deno.UnsafePointerView.getCString(pointer),
};

/** A call takes only so many arguments. */
const CHUNK = 8192;

function joined(
  codes: ArrayLike<number>,
  toText: (...codes: number[]) => string,
): string {
  let text = "";
  for (let start = 0; start < codes.length; start += CHUNK) {
    text += toText(...Array.prototype.slice.call(codes, start, start + CHUNK));
  }
  return text;
}

function unitsBeforeNul(unitAt: (index: number) => number): number[] {
  const units = [];
  for (let unit; (unit = unitAt(units.length)) !== 0;) units.push(unit);
  return units;
}

/** `String16`. A lone surrogate passes both ways, as a file name on Windows may have one. */
export const utf16: Encoding<Uint16Array> = {
  unit: uint16,
  encode(text): Uint16Array {
    const units = new Uint16Array(text.length);
    for (let index = 0; index < units.length; index++) {
      units[index] = text.charCodeAt(index);
    }
    return units;
  },
  decode: (units) => joined(units, String.fromCharCode),
  read(pointer): string {
    const view = new Deno.UnsafePointerView(pointer);
    return joined(
      unitsBeforeNul((index) => view.getUint16(index * 2)),
      String.fromCharCode,
    );
  },
};

/** What stands in for a number that is no character. */
export const REPLACEMENT = 0xfffd;

function fromCodePoints(...codes: number[]): string {
  return String.fromCodePoint(
    ...codes.map((code) =>
      code >>> 0 > 0x10ffff || code >> 11 === 0x1b ? REPLACEMENT : code
    ),
  );
}

const utf32: Encoding<Int32Array> = {
  unit: int32,
  encode: (text) =>
    Int32Array.from(text.toWellFormed(), (each) => each.codePointAt(0)!),
  decode: (units) => joined(units, fromCodePoints),
  read(pointer): string {
    const view = new Deno.UnsafePointerView(pointer);
    return joined(
      unitsBeforeNul((index) => view.getInt32(index * 4)),
      fromCodePoints,
    );
  },
};

/** `WideString`, whose `wchar_t` has 16 bits on Windows and 32 elsewhere. */
export const wide: Encoding<Uint16Array | Int32Array> =
  Deno.build.os === "windows" ? utf16 : utf32;

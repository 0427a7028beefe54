/** The block of memory under the stack, and the loops that write a text straight into it. */

import { REPLACEMENT } from "../memory/encodings.ts";

/** Its size in bytes. */
export const CAPACITY: number = 64 * 1024;

/** The block, by bytes. */
export const bytes: Uint8Array<ArrayBuffer> = new Uint8Array(CAPACITY);

/** The block, by fours. */
export const words: Int32Array = new Int32Array(bytes.buffer);

const halves = new Uint16Array(bytes.buffer);

/** Writes `text` at `at`, and gives its end; or -1 if it has a NUL or a lone surrogate. */
export function writeUtf8(text: string, at: number): number {
  const { length } = text;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code - 1 >>> 0 >= 0x7f) return writeRest(text, index, at + index);
    bytes[at + index] = code;
  }
  return at + length;
}

/** What follows the ASCII. It stands apart, so that the loop for that is small enough to inline. */
function writeRest(text: string, first: number, at: number): number {
  const { length } = text;
  for (let index = first; index < length; index++) {
    let code = text.charCodeAt(index);
    if (code < 0x80) {
      if (code === 0) return -1;
      bytes[at++] = code;
      continue;
    }
    if (code < 0x800) bytes[at++] = 0xc0 | code >> 6;
    else {
      if (code >> 11 !== 0x1b) bytes[at++] = 0xe0 | code >> 12;
      else {
        code = text.codePointAt(index++)!;
        if (code <= 0xffff) return -1;
        bytes[at++] = 0xf0 | code >> 18;
        bytes[at++] = 0x80 | code >> 12 & 0x3f;
      }
      bytes[at++] = 0x80 | code >> 6 & 0x3f;
    }
    bytes[at++] = 0x80 | code & 0x3f;
  }
  return at;
}

/** Writes `text` and a NUL at `start`, and gives the count of units before that. */
export function writeUtf16(text: string, start: number): number {
  const first = start >> 1;
  for (let index = 0; index < text.length; index++) {
    halves[first + index] = text.charCodeAt(index);
  }
  halves[first + text.length] = 0;
  return text.length;
}

/** The same, in whole code points. */
export function writeUtf32(text: string, start: number): number {
  let at = start >> 2;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    if (code > 0xffff) index++;
    words[at++] = code >> 11 === 0x1b ? REPLACEMENT : code;
  }
  words[at] = 0;
  return at - (start >> 2);
}

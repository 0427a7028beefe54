/** Encodes a short text by a loop, which spares the call to `encodeInto`. */

/** Writes `text` to `bytes` as UTF-8 with a NUL. It trusts the text, and that there is room. */
export function encodeByLoop(text, bytes) {
  let at = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80) {
      bytes[at++] = code;
    } else if (code < 0x800) {
      bytes[at++] = 0xc0 | code >> 6;
      bytes[at++] = 0x80 | code & 63;
    } else if ((code & 0xfc00) !== 0xd800) {
      bytes[at++] = 0xe0 | code >> 12;
      bytes[at++] = 0x80 | code >> 6 & 63;
      bytes[at++] = 0x80 | code & 63;
    } else {
      const point = 0x10000 + ((code & 0x3ff) << 10) +
        (text.charCodeAt(++index) & 0x3ff);
      bytes[at++] = 0xf0 | point >> 18;
      bytes[at++] = 0x80 | point >> 12 & 63;
      bytes[at++] = 0x80 | point >> 6 & 63;
      bytes[at++] = 0x80 | point & 63;
    }
  }
  bytes[at] = 0;
}

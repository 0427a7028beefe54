/** Turns the bytes of a spec into text, whatever editor saved them. */

/** A file that cannot be a spec. The message completes "cannot read FILE: …". */
export class UnreadableError extends Error {
  override readonly name = "UnreadableError";

  constructor(message: string, readonly hint: string) {
    super(message);
  }
}

/** Decodes UTF-8, UTF-16 or Windows-1252, and cleans the result with {@link normalizeText}. */
export function decode(bytes: Uint8Array): string {
  const text = decodeBytes(bytes);
  if (text.includes("\0")) {
    throw new UnreadableError(
      "it is a binary file",
      "a spec is a text file in UTF-8, UTF-16 or Latin-1, usually named NAME.ffi",
    );
  }
  return normalizeText(text);
}

/** Drops a byte order mark and makes every line end `\n`. */
export function normalizeText(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

function decodeBytes(bytes: Uint8Array): string {
  const wide = utf16Encoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder("windows-1252")
      .decode(bytes.subarray(hasMark ? 3 : 0));
  }
}

function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length % 2 !== 0) return undefined;

  // With no mark, the ASCII in a spec shows as zeros in every other byte.
  let even = 0;
  let odd = 0;
  for (let i = 0; i < bytes.length; i += 2) {
    if (bytes[i] === 0) even++;
    if (bytes[i + 1] === 0) odd++;
  }
  if (Math.abs(even - odd) * 16 <= bytes.length) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

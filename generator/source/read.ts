/** Reads a spec file from disk. */

import { decode, UnreadableError } from "./decode.ts";
import type { Source } from "./source.ts";

/** The most bytes that one spec file may hold. */
export const MAX_FILE_SIZE = 16 * 1024 * 1024;

/** Reads and decodes a file. Throws Deno's own errors, or an {@link UnreadableError}. */
export function readSource(path: string): Source {
  const info = Deno.statSync(path);
  if (info.isDirectory) {
    throw new UnreadableError("it is a folder", "name a .ffi file inside it");
  }
  // A device may never end, and a pipe may never begin.
  if (!info.isFile) {
    throw new UnreadableError(
      "it is not a regular file",
      "save the spec as a .ffi file",
    );
  }
  if (info.size > MAX_FILE_SIZE) {
    throw new UnreadableError(
      "it is larger than 16 MB",
      "split it into several files and `include` them",
    );
  }
  return { path, text: decode(Deno.readFileSync(path)) };
}

/** Words the failures of C's frame decoder. */

import { Lz4Error, type Lz4ErrorCode } from "./error.ts";
import { NativeError } from "./generated/mod.ts";

// Keyed by name, since LZ4 does not promise to keep the errors' numbers.
const EXPLANATIONS: Record<string, [Lz4ErrorCode, string]> = {
  headerChecksum_invalid: ["checksum", "has a wrong header checksum"],
  blockChecksum_invalid: ["checksum", "has a wrong block checksum"],
  contentChecksum_invalid: ["checksum", "has a wrong content checksum"],
  frameSize_wrong: ["wrong-size", "is not of the content size that it states"],
  headerVersion_wrong: ["corrupt", "is corrupt: its version is unknown"],
  reservedFlag_set: ["corrupt", "is corrupt: a reserved flag is set"],
  maxBlockSize_invalid: ["corrupt", "is corrupt: a block size is invalid"],
};

/** C does not say which of these it is, and keeps the block to itself. */
const UNDECODABLE: [Lz4ErrorCode, string] = [
  "corrupt",
  "is corrupt, or needs a dictionary: a block does not decode, " +
  "or breaks the end-of-block rules",
];

/** Returns the `Lz4Error` for what C threw, unless the data is not at fault. */
export function explainFrameError(cause: unknown): unknown {
  if (!(cause instanceof NativeError)) return cause;
  const name = /ERROR_(\w+)/.exec(cause.message)?.[1];
  if (name === undefined || name === "allocation_failed") return cause;
  const [code, text] = EXPLANATIONS[name] ??
    UNDECODABLE;
  return new Lz4Error(code, `the LZ4 frame ${text}`, { cause });
}

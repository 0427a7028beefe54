/** The error for data that cannot be decoded or does not fit. */

/**
 * What is wrong with the data.
 *
 * - `truncated`: it stops in the middle of a frame or block.
 * - `corrupt`: it breaks the format's rules, or needs another dictionary.
 * - `checksum`: a header, block or content checksum does not match.
 * - `trailing-data`: something else follows the end.
 * - `wrong-format`: it is not a frame, or is a frame where a block should be.
 * - `wrong-size`: the content is not as long as was stated.
 * - `too-large`: the output exceeds `maxSize` or the target.
 * - `not-text`: the content is not UTF-8.
 */
export type Lz4ErrorCode =
  | "truncated"
  | "corrupt"
  | "checksum"
  | "trailing-data"
  | "wrong-format"
  | "wrong-size"
  | "too-large"
  | "not-text";

/** Bad data. A bad argument is a `TypeError` or a `RangeError` instead. */
export class Lz4Error extends Error {
  override readonly name = "Lz4Error";
  /** What is wrong, for programs; the wording of `message` may change. */
  readonly code: Lz4ErrorCode;

  /** Creates an error of the kind `code`. */
  constructor(code: Lz4ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** The error for content that is longer than `maxSize`. */
export function exceedsMaxSize(maxSize: number): Lz4Error {
  return new Lz4Error(
    "too-large",
    `the LZ4 content is larger than maxSize (${maxSize} bytes)`,
  );
}

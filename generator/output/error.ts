/** The failure of writing output. */

/** Output cannot be written where or how it was asked for. */
export class OutputError extends Error {
  override readonly name = "OutputError";

  /** `hint` says what to do about it. */
  constructor(message: string, readonly hint: string) {
    super(message);
  }
}

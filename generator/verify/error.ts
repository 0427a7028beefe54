/** The error of a verification that could not start. */

/** The compiler or a header is missing or broken, so nothing was verified. */
export class VerifyError extends Error {
  override readonly name = "VerifyError";

  /** `hint` says what to install or change. */
  constructor(message: string, readonly hint: string) {
    super(message);
  }
}

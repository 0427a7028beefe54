/** The failure of an import that its user can put right. */

/** No draft could be made. The message says why, and the hint what to do. */
export class ImportError extends Error {
  override readonly name = "ImportError";
  /** What to do about it. */
  readonly hint: string;

  constructor(message: string, hint: string, options?: ErrorOptions) {
    super(message, options);
    this.hint = hint;
  }
}

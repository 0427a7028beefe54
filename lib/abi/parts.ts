/** The arguments that Deno is given in place of C's. */

/** One argument of the lowered function. */
export interface Part {
  readonly type: Deno.NativeType;
  /** The C argument that it comes from; `RESULT` for the result's address; `PADDING`. */
  readonly source: number;
  /** For a word of a struct, its offset in bytes. */
  readonly offset?: number;
  /** Whether it is a 32-bit integer that is passed as 64 bits. */
  readonly isWidened?: boolean;
}

/** The source of the hidden pointer to the result. */
export const RESULT = -1;
/** The source of a part that only uses up a register or a stack word. */
export const PADDING = -2;

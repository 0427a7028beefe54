/** The bounds that keep any input from exhausting time or the stack. */

/** How deep types, expressions and includes may nest. */
export const MAX_NESTING = 200;

/** How many problems are reported before reading stops. */
export const MAX_DIAGNOSTICS = 100;

/** How many annotations one thing may have. Each declarator of a declaration gets a copy. */
export const MAX_ANNOTATIONS = 200;

/** The version of fficall. */

/** As in `deno.json`, which cannot be imported, as `deno pack` leaves it out. */
export const VERSION = "0.1.0";

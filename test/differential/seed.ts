/** The seed of the differential tests. */

/** Fixed, unless `FFICALL_SEED` asks for other cases. */
export const SEED: number = Number(Deno.env.get("FFICALL_SEED") ?? 1);

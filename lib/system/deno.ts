/** What differs between the versions of Deno. */

/** The first in which an async call holds on to its buffers, so that every guarantee holds. */
export const OLDEST_DENO = "2.7.6";

/** Throws on a Deno that cannot run bindings at all. */
export function checkDeno(): void {
  const { deno } = Deno.version;
  if (parseInt(deno) >= 2) return;
  throw new Error(
    `fficall's bindings need Deno ${OLDEST_DENO} or later, and this is Deno ${deno}; run \`deno upgrade\``,
  );
}

/** Whether a call through a pointer gives a small 64-bit integer as a `number`. */
const GIVES_NUMBERS = /^2\.0\.[0-3]$/.test(Deno.version.deno);

/** The C function at `address`. It needs no open library, and may be variadic. */
export function pointerFunction(
  address: Deno.PointerObject,
  definition: Deno.ForeignFunction,
): (...values: unknown[]) => unknown {
  const target = new Deno.UnsafeFnPointer<Deno.ForeignFunction>(
    address as never,
    definition,
  );
  const call = target.call.bind(target) as (...values: unknown[]) => unknown;
  const { result, nonblocking } = definition;
  if (!GIVES_NUMBERS || (result !== "i64" && result !== "u64")) return call;
  return nonblocking
    ? (...values) => (call(...values) as Promise<number>).then(BigInt)
    : (...values) => BigInt(call(...values) as number);
}

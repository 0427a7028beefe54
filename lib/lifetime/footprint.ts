/** Makes the garbage collector feel native memory, which it cannot see. */

/** Less than this is added up across objects, as an `ArrayBuffer` each would be slow. */
const STEP = 64 * 1024;
/** More than this adds no pressure, and could fail to be reserved. */
const MOST = 256 * 1024 * 1024;

let owed = 0;

/**
 * A buffer that stands in for `bytes` of native memory while a wrapper holds it.
 * The collector counts its size; its pages are never touched, so they cost no RAM.
 */
export function ballast(bytes: number): ArrayBuffer | null {
  if (bytes > 0) owed += bytes;
  if (owed < STEP) return null;
  const size = Math.min(owed, MOST);
  owed = 0;
  return new ArrayBuffer(size);
}

/**
 * Memory for output whose length is known only once it is written.
 *
 * Deno zeroes every new buffer (`Buffer.allocUnsafeSlow` too), so for small
 * output it is cheaper to reuse one buffer and copy the result out of it.
 * Results never share a buffer, which makes each one safe to transfer.
 */

/** The size of the reused buffer. */
export const SCRATCH_SIZE = 2 ** 20;

let scratch: Uint8Array<ArrayBuffer> | undefined;

/**
 * Returns at least `capacity` bytes to write to. They may be shared, so they
 * must reach `crop` before any other code runs.
 */
export function borrow(capacity: number): Uint8Array<ArrayBuffer> {
  if (capacity > SCRATCH_SIZE) return new Uint8Array(capacity);
  return scratch ??= new Uint8Array(SCRATCH_SIZE);
}

/** Turns the first `length` bytes of `target` into a result. */
export function crop(
  target: Uint8Array<ArrayBuffer>,
  length: number,
): Uint8Array<ArrayBuffer> {
  const pinsTooMuch = length * 2 < target.length;
  return target === scratch || pinsTooMuch
    ? copy(target, length)
    : target.subarray(0, length);
}

/** Copies the first `length` bytes. `slice` would zero the copy before filling it. */
export function copy(
  bytes: Uint8Array,
  length: number,
): Uint8Array<ArrayBuffer> {
  return new Uint8Array(bytes.subarray(0, length));
}

/** Returns a buffer of `capacity` bytes that starts with `bytes`. */
export function enlarge(
  bytes: Uint8Array,
  capacity: number,
): Uint8Array<ArrayBuffer> {
  const larger = new Uint8Array(capacity);
  larger.set(bytes);
  return larger;
}

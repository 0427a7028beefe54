/** Random choices that are the same for the same seed. */

/** A seeded source of choices: a counter, scrambled by multiplying and shifting. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x2545f491);
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    let bits = this.#state = this.#state + 0x9e3779b9 | 0;
    bits = Math.imul(bits ^ bits >>> 16, 0x85ebca6b);
    bits = Math.imul(bits ^ bits >>> 13, 0xc2b2ae35);
    return Math.floor(((bits ^ bits >>> 16) >>> 0) / 2 ** 32 * limit);
  }

  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  /** True this often, from 0 to 1. */
  chance(probability: number): boolean {
    return this.below(1000) < probability * 1000;
  }

  /** One of `items`, which must not be empty. */
  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** An unsigned number of `width` random bits, at most 64. */
  bits(width: number): bigint {
    const [high, low] = [this.below(2 ** 32), this.below(2 ** 32)];
    return BigInt.asUintN(width, BigInt(high) << 32n | BigInt(low));
  }
}

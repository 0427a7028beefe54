/** Properties that are worked out at their first use, and are plain ones from then on. */

/** Has the first read of any of `keys` give an instance of `type` all that `compute` returns. */
export function computeOnFirstUse<T extends object, K extends keyof T>(
  type: { readonly prototype: T },
  keys: readonly K[],
  compute: (instance: T) => Pick<T, K>,
): void {
  for (const wanted of keys) {
    Object.defineProperty(type.prototype, wanted, {
      get(this: T): unknown {
        const values = compute(this);
        for (const key of keys) {
          Object.defineProperty(this, key, { value: values[key] });
        }
        return values[wanted];
      },
    });
  }
}

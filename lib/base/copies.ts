/** Tells the objects of this runtime from those of another version of it in the program. */

const ownPrototypes: object[] = [];

/** Notes that the instances of `base` are this runtime's. */
export function claimInstances(base: { readonly prototype: object }): void {
  ownPrototypes.push(base.prototype);
}

/** Whether `value` is a handle, struct or array that another version made. */
export function isForeign(value: object): boolean {
  // Every version has given them these members, and later ones must.
  return ("$held" in value || "$memory" in value) &&
    !ownPrototypes.some((prototype) =>
      Object.prototype.isPrototypeOf.call(prototype, value)
    );
}

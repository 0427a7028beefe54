/** Finds the specs that ship with fficall, beside the generator in a clone and in the package alike. */

import { fileURLToPath } from "node:url";

/** The specs whose bindings the package exports. */
export const SHIPPED_SPECS: readonly string[] = ["cairo", "lz4"];

/** The path of the shipped spec `name`. There is none for a generator that runs from a URL. */
export function shippedSpec(name: string): string | undefined {
  const url = new URL(`../../specs/${name}/${name}.ffi`, import.meta.url);
  return SHIPPED_SPECS.includes(name) && url.protocol === "file:"
    ? fileURLToPath(url)
    : undefined;
}

/** Asks which symbol each name is linked to, since a header can redirect one with `__asm__`. */

import type { Compiler } from "../cc/compiler.ts";

/** A label and the address after it. Mach-O puts `_` before every symbol. */
const ADDRESS = /^(_?)fficall_(\d+):.*\s+\.(?:quad|xword)\s+"?([^\s"]+)/gm;

/** The symbol of each of `names` that has a fixed address. */
export async function askLinkNames(
  compiler: Compiler,
  names: readonly string[],
): Promise<Map<string, string>> {
  const lines = names.flatMap((name, index) => [
    `#undef ${name}`,
    `void *fficall_${index} = (void *)&${name};`,
  ]);
  const assembly = new TextDecoder().decode(
    await compiler.compile(lines, ["-S"]),
  );
  return new Map(
    assembly.matchAll(ADDRESS).map((
      [, prefix, index, symbol],
    ) => [names[Number(index)], symbol.slice(prefix.length)]),
  );
}

/** Asks where names point, by reading assembly: which symbol a function is linked to, and what a text says. */

import type { Compiler } from "../cc/compiler.ts";

/** A question's label and the address after it. Mach-O puts `_` before every symbol. */
const ADDRESS = /^(_?)fficall_(\d+):.*\s+\.(?:quad|xword)\s+"?([^\s"]+)/gm;

/** The pointer through which Windows reaches what is `dllimport`. */
const IMPORT = /\b__imp_([\w$]+)/g;

/** A label and the directives after it that store bytes. */
const DATA =
  /^"?([^\s":]+)"?:.*((?:\s+\.(?:string|asciz|ascii|zero|space)\s.*)+)/gm;
const QUOTED = /\.(string|asciz|ascii)\s+"((?:\\.|[^"\\])*)"/g;
// deno-fmt-ignore
const ESCAPES: Readonly<Record<string, string>> = {
  b: "\b", f: "\f", n: "\n", r: "\r", t: "\t",
};

/** What has no fixed address, or no text in the headers, is absent. */
export interface Addresses {
  /** The symbol of each function and variable. A header can redirect one with `__asm__`. */
  readonly linkNames: ReadonlyMap<string, string>;
  readonly texts: ReadonlyMap<string, string>;
}

/** The addresses of some functions and variables, and the texts at those of some constants. `imported` may be in a DLL. */
export async function askAddresses(
  compiler: Compiler,
  symbols: readonly string[],
  constants: readonly string[],
  imported: ReadonlySet<string>,
): Promise<Addresses> {
  const question = (index: number, address: string): string =>
    `void *fficall_${index} = (void *)${address};`;
  const lines = [
    ...constants.map((name, index) => question(index, `(${name})`)),
    ...symbols.flatMap((name, index) => [
      `#undef ${name}`,
      question(constants.length + index, `&${name}`),
      // Only code can take the address of a variable in a DLL.
      ...imported.has(name)
        ? [`void *fficall_import_${index}(void) { return (void *)&${name}; }`]
        : [],
    ]),
  ];
  const assembly = new TextDecoder().decode(
    await compiler.compile(lines, ["-S"]),
  );
  const data = new Map(
    assembly.matchAll(DATA).map(([, label, directives]) => [label, directives]),
  );
  const linkNames = new Map(
    assembly.matchAll(IMPORT).map(([, name]) => [name, name]),
  );
  const texts = new Map<string, string>();
  for (const [, prefix, number, label] of assembly.matchAll(ADDRESS)) {
    const index = Number(number);
    if (index >= constants.length) {
      linkNames.set(
        symbols[index - constants.length],
        label.slice(prefix.length),
      );
    } else if (data.has(label)) {
      texts.set(constants[index], textOf(data.get(label)!));
    }
  }
  return { linkNames, texts };
}

function textOf(directives: string): string {
  const stored = [...directives.matchAll(QUOTED)].map(([, directive, quoted]) =>
    unescape(quoted) + (directive === "ascii" ? "" : "\0")
  ).join("").replace(/\0+$/, "");
  return new TextDecoder().decode(
    Uint8Array.from(stored, (byte) => byte.charCodeAt(0)),
  );
}

/** One character for each byte. */
function unescape(quoted: string): string {
  return quoted.replace(
    /\\(?:([0-7]{1,3})|(.))/g,
    (_, octal, letter) =>
      octal
        ? String.fromCharCode(parseInt(octal, 8))
        : ESCAPES[letter] ?? letter,
  );
}

/** Writes a whole draft. */

import type { Draft, Entry } from "../draft.ts";
import { block, EntryWriter, joinBlocks, type Line } from "./entries.ts";
import { comment, noteLines, quote } from "./text.ts";

/** The draft's `library` block. */
export interface LibraryBlock {
  readonly name: string;
  /** The header's name, for the opening comment. */
  readonly title: string;
  /** The `use` lines that follow it. */
  readonly uses: readonly string[];
  /** In the order to write them. One without values is left out. */
  readonly settings: Readonly<Record<string, readonly string[]>>;
  readonly reviews: readonly string[];
}

/** The lines of a spec. */
export function printSpec(library: LibraryBlock, draft: Draft): Line[] {
  const writer = new EntryWriter(draft.spelling);
  const section = (title: string, entries: readonly Entry[]): Line[] =>
    entries.length === 0 ? [] : [
      ...block(title ? ["", ...comment(title), ""] : [""]),
      ...joinBlocks(entries.map((entry) => writer.write(entry))),
    ];
  const { own = [], foreign = [], macros = [] } = Object.groupBy(
    draft.entries,
    ({ kind, source }) =>
      !source.isOwn
        ? "foreign"
        : kind === "unbound" && source.kind === "constant"
        ? "macros"
        : "own",
  );
  return [
    ...block(libraryLines(library, draft.prefixes)),
    ...block(library.uses.length > 0 ? ["", ...library.uses] : []),
    ...section("", own),
    ...section("Types from other headers, as this machine has them.", foreign),
    ...block(macroLines(macros, writer)),
  ];
}

function libraryLines(
  { name, title, settings, reviews }: LibraryBlock,
  prefixes: readonly string[],
): string[] {
  const lines = [
    ...noteLines(reviews.map((text) => ({ text }))),
    ...Object.entries({ ...settings, prefix: prefixes })
      .filter(([, values]) => values.length > 0)
      .map(([key, values]) => `${key} ${values.map(quote).join(", ")};`),
  ];
  return [
    ...comment(
      `Drafted from ${title} by \`fficall import\`. The types are the compiler's. ` +
        "What types cannot say is guessed, and each note gives the evidence. One that asks " +
        "for review could crash or leak if it is wrong: check it against the library's manual.",
    ),
    "",
    `library ${name} {`,
    ...lines.map((line) => `  ${line}`),
    "}",
  ];
}

/** Include guards and the like would bury the declarations, so they come last, by reason. */
function macroLines(macros: readonly Entry[], writer: EntryWriter): string[] {
  const unbound = macros.filter((entry) => entry.kind === "unbound");
  return [...Map.groupBy(unbound, ({ reason }) => reason)]
    .flatMap(([reason, entries]) => [
      "",
      ...comment(`NOT BOUND: ${reason}`, "  "),
      ...entries.flatMap(({ source }) =>
        comment(writer.original(source), "    ")
      ),
    ]);
}

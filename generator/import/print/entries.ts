/** Writes the declarations of a draft, and notes which lines belong to which. */

import type {
  Entry,
  FieldEntry,
  FunctionEntry,
  Guesses,
  Slot,
  Spelling,
  Subject,
  TypedefEntry,
  TypeEntry,
  Unbound,
} from "../draft.ts";
import type { CType, Struct } from "../header.ts";
import { resolve } from "../infer/types.ts";
import { declare, type TypeWriter } from "./declarator.ts";
import { comment, docLines, quote, reviewLines, WIDTH } from "./text.ts";
import { constantLines, enumLines } from "./values.ts";

/** One line of a draft. */
export interface Line {
  readonly text: string;
  /** What a problem on this line is a problem with. */
  readonly subject?: Subject;
}

/** The lines of one declaration. */
export type Block = readonly Line[];

/** Joins blocks, with a blank line around each that has several lines. */
export function joinBlocks(blocks: readonly Block[]): Line[] {
  return blocks.flatMap((block, index) =>
    index > 0 && (block.length > 1 || blocks[index - 1].length > 1)
      ? [{ text: "" }, ...block]
      : block
  );
}

/** Lines that all belong to one subject. */
export function block(lines: readonly string[], subject?: Subject): Block {
  return lines.flatMap((line) => line.split("\n"))
    .map((text) => ({ text, subject }));
}

/** Writes entries with one draft's names for types. */
export class EntryWriter implements TypeWriter {
  readonly spelling: Spelling;

  constructor(spelling: Spelling) {
    this.spelling = spelling;
  }

  /** Any entry. */
  write(entry: Entry): Block {
    const lines = (...each: string[]): Block => block(each, entry.source);
    switch (entry.kind) {
      case "class":
      case "struct":
      case "union":
        return this.#type(entry);
      case "enum":
      case "flags":
        return lines(...enumLines(entry));
      case "constant":
        return lines(...constantLines(entry));
      case "function":
        return lines(...this.#function(entry));
      case "typedef":
        return lines(...this.#typedef(entry));
      case "variable": {
        const { doc, type, name } = entry.source;
        const declaration = `extern ${declare(type, name, this)};`;
        return lines(
          ...docLines(doc),
          prefixed(entry.selector, [], declaration),
        );
      }
      case "unbound":
        return lines(...this.#unbound(entry));
    }
  }

  define(struct: Struct): string {
    const { annotations = [], fields = [] } =
      this.spelling.inline.get(struct) ?? {};
    const body = fields.flatMap((field) => this.#field(field))
      .map(({ text }) => `  ${text}`);
    // Before the keyword, an annotation would be the field's.
    const attributes = annotations.map((each) =>
      ` __attribute__((${each.slice(1)}))`
    );
    return [`${struct.kind}${attributes.join("")} {`, ...body, "}"].join("\n");
  }

  #type(entry: TypeEntry): Block {
    const { kind, source, name, cName, prefix, annotations } = entry;
    const fields = entry.fields.flatMap((field) => this.#field(field));
    const body = joinBlocks([
      block(prefix ? [`prefix ${quote(prefix)};`] : [], source),
      fields,
      ...entry.members.map((member) => this.write(member)),
    ].filter((each) => each.length > 0));
    const head = prefixed(undefined, annotations, `${kind} ${name} = ${cName}`);
    const pointer = source.kind === "typedef"
      ? resolve(source.type)
      : undefined;
    const above = [
      ...pointer?.kind === "pointer"
        ? [`typedef ${declare(pointer, cName, this)};`, ""]
        : [],
      ...docLines(entry.doc),
      ...reviewLines(entry.reviews),
    ];
    if (body.length === 0) return block([...above, `${head} {}`], source);
    return [
      ...block([...above, `${head} {`], source),
      ...body.map((line) => ({ ...line, text: line.text && `  ${line.text}` })),
      ...block(["}"], source),
    ];
  }

  #field(field: FieldEntry): Block {
    const { source, selector, annotations, type, reviews, callback } = field;
    const inner = callback && this.#parameters(callback, reviews).join(", ");
    const bits = source.bitWidth === undefined ? "" : ` : ${source.bitWidth}`;
    const declaration = `${declare(type, source.name, this, inner)}${bits};`;
    return block([
      ...docLines(source.doc),
      ...reviewLines(reviews),
      prefixed(selector, annotations, declaration),
    ], source);
  }

  #function(entry: FunctionEntry): string[] {
    const { source, selector, annotations, reviews } = entry;
    const type: CType = { ...source, kind: "function", isConst: false };
    const deprecation = source.isDeprecated && "@deprecated";
    const doc = [source.doc, deprecation].filter(Boolean).join("\n\n");
    return [
      ...docLines(doc),
      ...reviewLines(reviews),
      this.#wrapped(
        entry,
        (list) =>
          prefixed(
            selector,
            annotations,
            declare(type, source.name, this, list),
          ),
      ),
    ];
  }

  #typedef(entry: TypedefEntry): string[] {
    const { source: { type, name, doc }, slots, reviews } = entry;
    return [
      ...docLines(doc),
      ...reviewLines(reviews),
      this.#wrapped(
        entry,
        (list) =>
          `typedef ${
            declare(type, name, this, slots.length ? list : undefined)
          }`,
      ),
    ];
  }

  /** A declaration on one line if it fits, else with a line for each parameter. */
  #wrapped(
    { slots, reviews }: Guesses,
    write: (list: string) => string,
  ): string {
    const list = this.#parameters(slots, reviews);
    const line = `${write(list.join(", ") || "void")};`;
    return line.length <= WIDTH - 2 || list.length < 2
      ? line
      : `${write(`\n  ${list.join(",\n  ")}`)};`;
  }

  /** A parameter without a name gets one only if a note speaks of it. */
  #parameters(slots: readonly Slot[], reviews: readonly string[]): string[] {
    const mentioned = new Set(reviews.join(" ").match(/[\w$]+/g));
    return slots.map(({ name, isNamed, type, role, annotations, callback }) => {
      const shown = isNamed || mentioned.has(name) ? name : "";
      const inner = callback && this.#parameters(callback, reviews).join(", ");
      const text = role === "self" ? "self" : declare(type, shown, this, inner);
      return prefixed(undefined, annotations, text);
    });
  }

  #unbound({ source, reason }: Unbound): string[] {
    return [
      ...comment(`NOT BOUND: ${reason}`, "  "),
      ...comment(this.original(source), "    "),
    ];
  }

  /** A declaration as C, for a comment. */
  original(source: Unbound["source"]): string {
    switch (source.kind) {
      case "function":
        return `${source.source};`;
      case "constant":
        return `#define ${source.name}${
          source.parameters ?? ""
        } ${source.source}`.trimEnd();
      case "variable":
        return `${declare(source.type, source.name, this)};`;
      case "typedef":
        return `typedef ${declare(source.type, source.name, this)};`;
      case "enum":
        return `enum ${source.name} { ${
          source.members.map(({ name }) => name).join(", ")
        } };`;
      default:
        return `${source.kind} ${source.name};`;
    }
  }
}

function prefixed(
  selector: string | undefined,
  annotations: readonly string[],
  text: string,
): string {
  return [...selector ? [`${selector}:`] : [], ...annotations, text].join(" ");
}

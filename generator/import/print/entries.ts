/** Writes the declarations of a draft, and notes which lines belong to which. */

import type {
  Entry,
  FieldEntry,
  FunctionEntry,
  Note,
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
import { comment, docLines, noteLines, quote, WIDTH } from "./text.ts";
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
    const parent = entry.parent ? ` extends ${entry.parent}` : "";
    const head = prefixed(
      undefined,
      annotations,
      `${kind} ${name} = ${cName}${parent}`,
    );
    const pointer = source.kind === "typedef"
      ? resolve(source.type)
      : undefined;
    const above = [
      ...pointer?.kind === "pointer"
        ? [`typedef ${declare(pointer, cName, this)};`, ""]
        : [],
      ...docLines(entry.doc),
      ...noteLines(entry.notes),
    ];
    if (body.length === 0) return block([...above, `${head} {}`], source);
    return [
      ...block([...above, `${head} {`], source),
      ...body.map((line) => ({ ...line, text: line.text && `  ${line.text}` })),
      ...block(["}"], source),
    ];
  }

  #field(field: FieldEntry): Block {
    const { source, selector, annotations, type, notes, callback } = field;
    const inner = callback && this.#parameters(callback, notes).join(", ");
    const bits = source.bitWidth === undefined ? "" : ` : ${source.bitWidth}`;
    const declaration = `${
      declare(type, field.name ?? source.name, this, inner)
    }${bits};`;
    return block([
      ...docLines(source.doc),
      ...noteLines(notes),
      prefixed(selector, annotations, declaration),
    ], source);
  }

  #function(entry: FunctionEntry): string[] {
    const { source, selector, annotations, notes, result, slots } = entry;
    const type: CType = { ...source, result, kind: "function", isConst: false };
    const deprecation = source.isDeprecated &&
      `@deprecated ${source.attributes.deprecation ?? ""}`.trim();
    const doc = [entry.form === "shape" ? entry.doc : source.doc, deprecation];
    const value = source.expansion?.parts.map((part) =>
      typeof part === "string"
        ? part
        : typeof part === "number"
        ? slots[part].role === "self" ? "self" : slots[part].name
        : declare(part, "", this)
    ).join("");
    return [
      ...docLines(doc.filter(Boolean).join("\n\n")),
      ...noteLines(notes),
      this.#wrapped(entry, (list) => {
        const signature = declare(type, source.name, this, list);
        const text = value ? `${signature} = ${value}` : signature;
        return prefixed(selector, annotations, text);
      }, value),
    ];
  }

  #typedef(entry: TypedefEntry): string[] {
    const { source: { type, name, doc }, slots, notes, annotations } = entry;
    return [
      ...docLines(doc),
      ...noteLines(notes),
      this.#wrapped(entry, (list) => {
        const text = declare(type, name, this, slots.length ? list : undefined);
        return prefixed(undefined, annotations, `typedef ${text}`);
      }),
    ];
  }

  /** A declaration on one line if it fits, else with a line for each parameter. */
  #wrapped(
    { slots, notes, annotations }: FunctionEntry | TypedefEntry,
    write: (list: string) => string,
    value = "",
  ): string {
    const list = this.#parameters(slots, notes, [value, ...annotations]);
    const line = `${write(list.join(", ") || "void")};`;
    return line.length <= WIDTH - 2 || list.length < 2
      ? line
      : `${write(`\n  ${list.join(",\n  ")}`)};`;
  }

  /** A parameter without a name gets one only if a note, an annotation or `code` speaks of it. */
  #parameters(
    slots: readonly Slot[],
    notes: readonly Note[],
    code: readonly string[] = [],
  ): string[] {
    const texts = [
      ...notes.map(({ text }) => text),
      ...slots.flatMap(({ annotations }) => annotations),
      ...code,
    ];
    const mentioned = new Set(texts.join(" ").match(/[\w$]+/g));
    return slots.map((slot) => {
      const { name, isNamed, type, role, annotations, callback } = slot;
      const shown = role === "self"
        ? "self"
        : isNamed || role === "out" || mentioned.has(name)
        ? name
        : "";
      const inner = callback && this.#parameters(callback, notes).join(", ");
      const text = role === "self" && !slot.isIndirect
        ? shown
        : slot.literal ?? declare(type, shown, this, inner);
      return (slot.isExtra ? "..., " : "") +
        prefixed(undefined, annotations, text);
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

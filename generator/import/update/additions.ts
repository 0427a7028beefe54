/** Picks from a fresh draft what a spec lacks, and decides where each part goes. */

import { bareName, namedFields } from "../../model/facts.ts";
import type { TypeModel } from "../../model/model.ts";
import type { LoadedSpec } from "../../syntax/tree.ts";
import type { Draft, Entry, EnumEntry, TypeEntry } from "../draft.ts";
import type { Declaration } from "../header.ts";
import { namesOf } from "../infer/select.ts";
import { mentionedIn, typesOf } from "../infer/types.ts";
import {
  type Block,
  block,
  EntryWriter,
  joinBlocks,
  type Line,
} from "../print/entries.ts";
import { comment } from "../print/text.ts";
import type { Known } from "../specs/known.ts";
import { asMember, asType, atTop, lifecycleOf, type Naming } from "./moves.ts";
import { endOf, endOfBody, endOfEnumerators, type Place } from "./places.ts";

/** A spec that is being updated. */
export interface Edited extends Naming {
  readonly spec: LoadedSpec;
  readonly known: Known;
  /** Those of its headers. */
  readonly declarations: readonly Declaration[];
}

/** New lines, and where they go. */
export interface Insertion extends Place {
  readonly lines: readonly Line[];
}

/** What a spec gains from a draft. */
export class Additions {
  readonly insertions: Insertion[] = [];
  /** The C names that are now bound. */
  readonly added = new Set<string>();
  /** Those that are new but not bound, each with the reason. */
  readonly left: { name: string; reason: string }[] = [];
  readonly #edited: Edited;
  readonly #drafted: readonly Entry[];
  readonly #writer: EntryWriter;
  /** Every word of the spec, comments included. */
  readonly #words: ReadonlySet<string>;
  readonly #atEnd: Block[] = [];

  constructor(draft: Draft, edited: Edited) {
    const { spec, known } = this.#edited = edited;
    this.#drafted = draft.entries;
    this.#writer = new EntryWriter(draft.spelling);
    this.#words = wordsIn(spec.files);
    const settled = settledTypes(edited);
    const spare = new Set<Entry>();
    for (const entry of draft.entries) {
      const { source } = entry;
      if (known.has(source)) this.#extend(entry);
      else if (source.isOwn && !settled(source)) this.#append(entry);
      else spare.add(entry);
    }
    this.#appendNeeded(spare);
    if (this.#atEnd.length === 0) return;
    const title = comment("Added by `fficall import --update`.");
    this.insertions.push({
      ...endOf(spec.entry),
      lines: [...block(["", ...title, ""]), ...joinBlocks(this.#atEnd)],
    });
  }

  /** A comment that says why something is not bound is given once. Most macros need none. */
  #isNew({ kind, source }: Entry): boolean {
    return !this.#edited.known.has(source) &&
      (kind !== "unbound" ||
        source.kind !== "constant" && !this.#words.has(source.name));
  }

  #write(entry: Entry): Block {
    const { source } = entry;
    if (entry.kind === "unbound") {
      this.left.push({ name: source.name, reason: entry.reason });
    } else {
      const cName = "cName" in entry && entry.cName;
      for (const name of cName ? [cName] : namesOf(source)) {
        this.added.add(name);
      }
    }
    if (!("members" in entry)) return this.#writer.write(entry);
    const fresh = entry.members.filter((each) => this.#isNew(each));
    for (const member of fresh) this.#write(member);
    // One function may be the destructor of several classes.
    const members = entry.members.filter((each) =>
      fresh.includes(each) || each.kind === "function" && lifecycleOf(each)
    );
    return this.#writer.write({ ...entry, members });
  }

  #append(entry: Entry): void {
    const placed = entry.kind === "function"
      ? asMember(entry, this.#edited)
      : "members" in entry
      ? asType(entry, this.#drafted, this.#edited)
      : entry;
    if (this.#isNew(placed)) this.#atEnd.push(this.#write(placed));
  }

  /** A type that the spec has done without comes only with what needs it. */
  #appendNeeded(spare: Set<Entry>): void {
    for (let before = Infinity; spare.size < before;) {
      before = spare.size;
      const lines = [...this.#atEnd, ...this.insertions.map((i) => i.lines)];
      const code = lines.flat()
        .filter(({ text }) => !/^\s*(\/\/|\/?\*)/.test(text));
      const words = wordsIn(code);
      for (const entry of spare) {
        const name = "cName" in entry && entry.cName || entry.source.name;
        const isNeeded = words.has(bareName(name)) ||
          "members" in entry &&
            entry.members.some((each) =>
              each.kind === "function" && each.source.isOwn && this.#isNew(each)
            );
        if (!isNeeded) continue;
        spare.delete(entry);
        this.#append(entry);
      }
    }
  }

  #extend(entry: Entry): void {
    const { known } = this.#edited;
    if ("members" in entry) {
      const type = known.typeFor(entry.source);
      this.#extendType(entry, type);
      if (type) this.#noteFields(entry, type);
    } else if (entry.kind === "enum" || entry.kind === "flags") {
      if (entry.source.isOwn) this.#extendEnum(entry);
    }
  }

  #extendType(entry: TypeEntry, type: TypeModel | undefined): void {
    const place = type && endOfBody(type, this.#edited.spec.declarations);
    const move = place ? asMember : atTop;
    const blocks = entry.members
      .map((each) => each.kind === "function" ? move(each, this.#edited) : each)
      .filter((each) => this.#isNew(each)).map((each) => this.#write(each));
    if (!place) this.#atEnd.push(...blocks);
    else if (blocks.length > 0) {
      const lines = indented([{ text: "" }, ...joinBlocks(blocks)]);
      this.insertions.push({ ...place, lines });
    }
  }

  /** A field moves those after it, so a person has to place it. */
  #noteFields({ source, cName, fields }: TypeEntry, type: TypeModel): void {
    if (type.kind !== "record" || source.kind !== "struct") return;
    const has = new Set(namedFields(type).map(({ cName }) => cName));
    const names = fields.map(({ name, source }) => name ?? source.name);
    // A field that C does not have may stand in for any of its own.
    if (!has.isSubsetOf(new Set(names))) return;
    for (const name of names.filter((each) => each && !has.has(each))) {
      this.left.push({
        name: `${cName}.${name}`,
        reason: "a new field may move others; `verify` says where it goes",
      });
    }
  }

  #extendEnum(entry: EnumEntry): void {
    const { known, spec } = this.#edited;
    const members = entry.source.members
      .filter(({ name }) => !known.names.has(name));
    if (members.length === 0) return;
    const type = known.typeFor(entry.source);
    if (type?.kind !== "enum") {
      const source = { ...entry.source, name: "", members };
      const constants = { ...entry, source, name: undefined, cName: undefined };
      return this.#append({ ...constants, kind: "enum" });
    }
    const place = endOfEnumerators(type, spec.declarations);
    const reason = this.#edited.setbacks.get(entry.source)?.[0];
    if (!place || reason) {
      return void this.left.push(...members.map(({ name, value }) => ({
        name: `${name} = ${value}`,
        reason: reason ?? "no line of its enum ends with a member",
      })));
    }
    const lines = members.map(({ name, value }) =>
      place.hasComma ? `${name} = ${value},` : `, ${name} = ${value}`
    );
    for (const { name } of members) this.added.add(name);
    this.insertions.push({
      ...place,
      lines: indented(block(lines, entry.source)),
    });
  }
}

/** A test for the types that are not new: the spec has bound or omitted what uses them, in its own way. */
function settledTypes(
  { declarations, known }: Edited,
): (source: Declaration) => boolean {
  const settled = new Set<Declaration>(
    declarations.filter((each) => each.kind === "function")
      .filter((each) => known.has(each)).flatMap(typesOf).flatMap(mentionedIn),
  );
  // A set's iterator also visits what is added on the way.
  for (const source of settled) {
    const types = source.kind === "typedef"
      ? [source.type]
      : "body" in source && source.body?.fields.map(({ type }) => type) || [];
    for (const each of types.flatMap(mentionedIn)) settled.add(each);
  }
  const declared = new Set(declarations);
  return (source) =>
    settled.has(source) || source.kind === "typedef" && !declared.has(source);
}

function wordsIn(texts: readonly { text: string }[]): Set<string> {
  return new Set(texts.flatMap(({ text }) => text.match(/[\w$]+/g) ?? []));
}

function indented(lines: readonly Line[]): Line[] {
  return lines.map((line) => ({
    ...line,
    text: line.text && `  ${line.text}`,
  }));
}

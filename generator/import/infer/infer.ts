/** Turns a header into a draft: the stage that decides. */

import { prefixOf } from "../../check/mod.ts";
import type {
  Draft,
  Entry,
  Fields,
  FunctionEntry,
  Note,
  Setbacks,
  TypeEntry,
  Unbound,
} from "../draft.ts";
import type {
  CFunction,
  Constant,
  Declaration,
  Enum,
  Header,
  Struct,
  Tag,
  Typedef,
  Variable,
} from "../header.ts";
import { type ClassGuess, holdsObjects } from "./classes/classes.ts";
import type { ObjectType } from "./classes/usage.ts";
import { areFlags } from "./enums.ts";
import { noteOn } from "./evidence/finding.ts";
import { draftFields } from "./fields.ts";
import {
  hidesUserData,
  inferCallbackParameters,
} from "./functions/callbacks.ts";
import { optionalClass } from "./functions/nullable.ts";
import { isLifecycle, type Site } from "./functions/site.ts";
import { type DraftOptions, Study } from "./library.ts";
import { type Body, nameMembers, wishedNames } from "./names/members.ts";
import { Scope } from "./names/scope.ts";
import { needsOf } from "./needs.ts";
import { select } from "./select.ts";
import { cNameOf, expandedIn } from "./spelling.ts";
import { callbackOf, pointerTo, typedefsOf } from "./types.ts";
import { CREATING, says } from "./words.ts";

/** Drafts a header, steering clear of what the generator has objected to. */
export function inferDraft(
  header: Header,
  options: DraftOptions,
  setbacks: Setbacks = new Map(),
): Draft {
  const study = new Study(header, options, setbacks);
  const chosen = select(
    study.declarations.filter((each) => !study.echoes.has(each)),
    options,
    (source) => needsOf(source, study),
  );
  const draft = new Drafter(study, chosen, setbacks).draft();
  const echoes = select([...study.echoes], options, () => []).difference(
    chosen,
  );
  const omitted = [...echoes].map((each) =>
    unbound(each, "it only repeats the signature of a function")
  );
  return { ...draft, entries: [...draft.entries, ...omitted] };
}

class Drafter {
  readonly #study: Study;
  readonly #chosen: ReadonlySet<Declaration>;
  readonly #setbacks: Setbacks;
  readonly #expanded: ReadonlySet<Typedef>;
  /** By the type in whose body they stand. */
  readonly #sites: ReadonlyMap<ObjectType | undefined, readonly Site[]>;
  readonly #types = new Map<ObjectType, { entry?: TypeEntry; body: Body }>();
  readonly #inline = new Map<Struct, Fields>();
  readonly #enumerators: ReadonlySet<string>;
  readonly #globals = Scope.ofType();

  constructor(
    study: Study,
    chosen: ReadonlySet<Declaration>,
    setbacks: Setbacks,
  ) {
    const { declarations, aliases } = this.#study = study;
    this.#chosen = chosen;
    this.#setbacks = setbacks;
    this.#expanded = expandedIn(declarations, aliases, setbacks);
    this.#enumerators = new Set(
      declarations.flatMap((each) => each.kind === "enum" ? each.members : [])
        .map(({ name }) => name),
    );
    this.#sites = Map.groupBy(
      declarations.flatMap((each) =>
        each.kind === "function" && chosen.has(each) ? study.sitesOf(each) : []
      ).filter((site) => !isLifecycle(site) || chosen.has(site.home!)),
      ({ home }) => home && chosen.has(home) && !home.used ? home : undefined,
    );
  }

  draft(): Draft {
    const { declarations, aliases, names, library: { prefixes } } = this.#study;
    const top = Map.groupBy(
      this.#functions(undefined, { scope: names.top, prefixes }).members,
      ({ source }) => source,
    );
    // The typedefs that carry an error rule are the draft's own.
    const added = this.#chosen.difference(new Set(declarations));
    const selected = [...added, ...declarations]
      .filter((each) => this.#chosen.has(each) && !each.used);
    const entries = selected.flatMap((source): Entry | Entry[] => {
      switch (source.kind) {
        case "function":
          return top.get(source) ?? this.#unbound(source);
        case "constant":
          return this.#constant(source);
        case "variable":
          return this.#variable(source);
        case "enum":
          return this.#enum(source);
        case "typedef":
          return this.#typedef(source);
        default:
          return this.#type(source).entry ?? [];
      }
    });
    const spelling = {
      aliases,
      expanded: this.#expanded,
      inline: this.#inline,
    };
    return { prefixes, entries, spelling };
  }

  #functions(
    home: ObjectType | undefined,
    body: Body,
  ): { prefix?: string; members: FunctionEntry[] } {
    const sites = this.#sites.get(home) ?? [];
    const { prefix, selectors } = nameMembers(sites, body);
    const members = sites.map((site): FunctionEntry => {
      const { source, slots, notes, annotations, result, form, doc } = site;
      return {
        kind: "function",
        ...{ source, slots, notes, annotations, result, form, doc },
        selector: selectors.get(site),
      };
    });
    return { prefix, members };
  }

  #unbound(source: CFunction): Unbound | [] {
    return this.#study.sitesOf(source).length > 0
      ? []
      : unbound(source, this.#study.obstacles.ofFunction(source)!);
  }

  #constant(source: Constant): Entry | [] {
    const { name, parameters, value } = source;
    // `#define RED RED` only tells the preprocessor that there is such an enum member.
    if (this.#enumerators.has(name)) return [];
    const objection = this.#setbacks.get(source)?.[0];
    if (objection) return unbound(source, objection);
    if (value && name.startsWith("__")) {
      return unbound(
        source,
        "its name is reserved for the compiler and the C library",
      );
    }
    if (value) return { kind: "constant", source, value };
    return unbound(
      source,
      parameters !== undefined
        ? "a macro with parameters is bound only if it is one expression, of known types"
        : source.source === ""
        ? "the macro has no value"
        : this.#study.library.functions.has(source.source)
        ? "the macro is another name for a function, which keeps its own name"
        : "the macro is not a fixed, finite number or a UTF-8 text",
    );
  }

  #variable(source: Variable): Entry {
    const { obstacles, library: { prefixes } } = this.#study;
    const reason = obstacles.ofVariable(source);
    if (reason) return unbound(source, reason);
    const selector = this.#globals.selectorForField(source.name, prefixes);
    return { kind: "variable", source, selector };
  }

  #enum(source: Enum): Entry {
    const cName = cNameOf(source, this.#study.aliases);
    const objection = this.#setbacks.get(source)?.[0];
    if (objection) return unbound(source, objection);
    const rule = this.#study.rules.on(source);
    const isFlags = !rule && cName !== "" && areFlags(source, cName);
    return {
      kind: isFlags ? "flags" : "enum",
      source,
      name: cName ? this.#study.names.ofType(source) : undefined,
      cName,
      doc: this.#docOf(source),
      annotations: rule?.annotations ?? [],
      notes: isFlags
        ? [{ text: "its members combine as flags, as they are bits" }]
        : rule
        ? [rule.note]
        : [],
    };
  }

  #typedef(source: Typedef): Entry | [] {
    const { aliases, obstacles, rules, library: { classes } } = this.#study;
    const { type } = source;
    if (classes.get(source)) return this.#type(source).entry!;
    const isAlias = type.kind === "tag" && aliases.get(type.tag) === source;
    if (isAlias || this.#expanded.has(source) || holdsObjects(type, classes)) {
      return [];
    }
    const reason = obstacles.ofType(type);
    // A struct without fields can still be pointed to.
    if (reason && !classes.of(pointerTo(type))) return unbound(source, reason);
    const entry = {
      kind: "typedef",
      source,
      slots: [],
      notes: [],
      annotations: [],
    } satisfies Entry;
    if (this.#setbacks.has(source)) return entry;
    const rule = rules.on(source);
    if (rule) {
      return { ...entry, annotations: rule.annotations, notes: [rule.note] };
    }
    if (!callbackOf(type)) return entry;
    const hasUserData = [...this.#sites.values()].some((sites) =>
      sites.some(({ slots }) =>
        hidesUserData(slots) &&
        slots.some(({ type, role }) =>
          !role && typedefsOf(type).includes(source)
        )
      )
    );
    return {
      ...entry,
      ...inferCallbackParameters(type, hasUserData, classes, source.doc),
    };
  }

  /** A type is drafted once, and after its parent, whose names it avoids. */
  #type(source: ObjectType): { entry?: TypeEntry; body: Body } {
    if (!this.#types.has(source)) {
      this.#types.set(source, this.#newType(source));
    }
    return this.#types.get(source)!;
  }

  #newType(source: ObjectType): { entry?: TypeEntry; body: Body } {
    const { aliases, names, obstacles, library } = this.#study;
    const { classes } = library;
    const guess = classes.get(source);
    const base = guess?.parent?.value.source;
    const parent = base && !base.used ? this.#type(base) : undefined;
    const cName = cNameOf(source, aliases);
    const scope = Scope.ofType(parent?.body.scope);
    const inherited = parent?.body.prefixes ?? library.prefixes;
    const prefixes = [...inherited, prefixOf(cName.replace(/^\w+ /, ""))];
    const body = { scope, prefixes, type: names.knownAs(source) };
    const flaw = source.kind !== "typedef" && obstacles.ofStruct(source);
    const fields =
      source.kind === "typedef" || flaw || guess?.hasFields === false
        ? { annotations: [], fields: [] }
        : draftFields(
          source,
          {
            classes,
            obstacles,
            setbacks: this.#setbacks,
            methods: wishedNames(this.#sites.get(source) ?? [], body),
          },
          scope,
        );
    if (source.kind !== "typedef" && !cName) {
      this.#inline.set(source, fields);
      return { body };
    }
    const lostFields = Boolean(flaw && source.body);
    const entry: TypeEntry = {
      kind: guess || source.kind === "typedef" ? "class" : source.kind,
      source,
      name: names.ofType(source),
      cName,
      parent: base?.used?.name ?? parent?.entry?.name,
      lostFields,
      doc: this.#docOf(source),
      notes: [
        ...lostFields ? [{ text: `it has no fields here, since ${flaw}` }] : [],
        ...guess && source.isOwn ? notesOnClass(guess) : [],
      ],
      ...fields,
      ...this.#functions(source, body),
    };
    if (entry.prefix) prefixes.push(entry.prefix);
    return { entry, body };
  }

  #docOf(source: Tag | Typedef): string | undefined {
    const alias = source.kind === "typedef"
      ? source
      : this.#study.aliases.get(source);
    const docs = new Set([alias?.doc, source.doc].filter(Boolean));
    return [...docs].join("\n\n") || undefined;
  }
}

function notesOnClass(guess: ClassGuess): Note[] {
  const { parent, isReleased, isInPlace, uses } = guess;
  const notes: Note[] = [];
  if (parent) notes.push(noteOn("it extends its parent", parent));
  if (isInPlace && !parent) {
    notes.push({
      text: "an object in the binding's memory, as C sets it up and ends it",
    });
  }
  if (!isReleased) {
    const isMade = uses.producers.some(({ name }) => says(name, CREATING));
    notes.push({
      text:
        "a class without a destructor, so nothing frees it; mark one with @release",
      risk: isMade ? "destructor" : undefined,
    });
  }
  const optional = optionalClass(guess);
  if (optional) {
    notes.push(noteOn(
      "NULL may stand for one",
      optional,
      "nullable",
      "where C needs one, remove @nullable",
    ));
  }
  return notes;
}

function unbound(source: Declaration, reason: string): Unbound {
  return { kind: "unbound", source, reason };
}

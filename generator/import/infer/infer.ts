/** Turns a header into a draft: the stage that decides. */

import type {
  Draft,
  Entry,
  Fields,
  Guesses,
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
import { hidesUserData, inferCallbackParameters } from "./callbacks.ts";
import { Classes, type ObjectType } from "./classes.ts";
import { areFlags } from "./enums.ts";
import { draftFields } from "./fields.ts";
import { type Plan, planFunction } from "./functions.ts";
import { Names } from "./names.ts";
import { Obstacles } from "./obstacles.ts";
import { inferPrefixes } from "./prefix.ts";
import { Scope } from "./scope.ts";
import { type Filters, matches, select } from "./select.ts";
import { aliasesIn, cNameOf, expandedIn } from "./spelling.ts";
import { callbackOf, mentionedIn, typedefsOf, typesOf } from "./types.ts";

/** What a draft depends on besides its header. */
export interface DraftOptions extends Filters {
  readonly library: string;
  /** The symbols of the installed library, if it was found. */
  readonly exports?: ReadonlySet<string>;
}

/** Drafts a header, steering clear of what the generator has objected to. */
export function inferDraft(
  header: Header,
  options: DraftOptions,
  setbacks: Setbacks = new Map(),
): Draft {
  return new Drafter(header.declarations, options, setbacks).draft();
}

class Drafter {
  readonly #declarations: readonly Declaration[];
  readonly #options: DraftOptions;
  readonly #setbacks: Setbacks;
  readonly #obstacles: Obstacles;
  readonly #aliases: ReadonlyMap<Tag, Typedef>;
  readonly #expanded: ReadonlySet<Typedef>;
  readonly #classes: Classes;
  readonly #names: Names;
  readonly #plans = new Map<CFunction, Plan>();
  readonly #inline = new Map<Struct, Fields>();
  readonly #enumerators: ReadonlySet<string>;
  readonly #functionsByName: ReadonlyMap<string, CFunction>;
  readonly #globals = Scope.ofType();

  /** The guesses look at the whole header, so that `only` changes none of them. */
  constructor(
    declarations: readonly Declaration[],
    options: DraftOptions,
    setbacks: Setbacks,
  ) {
    this.#declarations = declarations;
    this.#options = options;
    this.#enumerators = new Set(
      declarations.filter((each) => each.kind === "enum").flatMap((
        { members },
      ) => members.map(({ name }) => name)),
    );
    this.#setbacks = setbacks;
    const obstacles = this.#obstacles = new Obstacles(
      options.exports,
      setbacks,
    );
    const aliases = this.#aliases = aliasesIn(declarations);
    this.#expanded = expandedIn(declarations, aliases, setbacks);
    const all = declarations.filter((each) => each.kind === "function");
    this.#functionsByName = new Map(all.map((each) => [each.name, each]));
    const functions = all.filter((each) =>
      !obstacles.ofFunction(each) && !matches(each.name, options.exclude)
    );
    const prefixes = inferPrefixes(
      all.map(({ name }) => name),
      options.library,
    );
    const classes = this.#classes = new Classes(
      { declarations, functions, prefixes, aliases, obstacles },
    );
    this.#names = new Names(declarations, aliases, classes, prefixes);
    const around = {
      classes,
      canHold: (struct: Struct) =>
        struct.isOwn && cNameOf(struct, aliases) !== "",
      affinity: (name: string, type: ObjectType) =>
        this.#names.affinity(name, type),
    };
    for (const source of all) {
      this.#plans.set(
        source,
        planFunction(source, around, setbacks.has(source)),
      );
    }
  }

  draft(): Draft {
    const chosen = select(
      this.#declarations,
      this.#options,
      (source) => this.#needs(source),
    );
    const selected = this.#declarations.filter((each) => chosen.has(each));
    const methods = Map.groupBy(
      selected.filter((each) => each.kind === "function"),
      (source) => this.#homeOf(source, chosen),
    );
    const entries = selected.flatMap((source): Entry | [] => {
      if (source.used) return [];
      switch (source.kind) {
        case "function":
          return this.#homeOf(source, chosen) ? [] : this.#function(source);
        case "constant":
          return this.#constant(source);
        case "variable":
          return this.#variable(source);
        case "enum":
          return this.#enum(source);
        case "typedef":
          return this.#typedef(source, methods.get(source) ?? []);
        default:
          return this.#type(source, methods.get(source) ?? []);
      }
    });
    return {
      prefixes: this.#names.prefixes,
      entries,
      spelling: {
        aliases: this.#aliases,
        expanded: this.#expanded,
        inline: this.#inline,
      },
    };
  }

  /** What has to be in the draft if a declaration is. */
  #needs(source: Declaration): Declaration[] {
    if (source.used) return [];
    const guess = this.#classes.get(source);
    const lifecycle = [guess?.release, guess?.retain].filter((each) =>
      each !== undefined
    );
    switch (source.kind) {
      case "function":
        return this.#obstacles.ofFunction(source)
          ? []
          : typesOf(source).flatMap(mentionedIn);
      case "constant": {
        // A manual knows `#define add lib_add` only as `add`.
        const renamed = this.#functionsByName.get(source.source);
        return renamed && !matches(renamed.name, this.#options.exclude)
          ? [renamed]
          : [];
      }
      case "variable":
      case "typedef":
        return [...mentionedIn(source.type), ...lifecycle];
      case "struct":
      case "union": {
        const fields = guess?.hasFields === false ? [] : source.body?.fields;
        const types = (fields ?? []).flatMap(({ type }) => mentionedIn(type));
        return [...types, ...lifecycle];
      }
      default:
        return [];
    }
  }

  #homeOf(
    source: CFunction,
    chosen: ReadonlySet<Declaration>,
  ): ObjectType | undefined {
    const { home } = this.#plans.get(source)!;
    return home && !home.used && chosen.has(home) ? home : undefined;
  }

  #function(
    source: CFunction,
    scope = this.#names.top,
    prefixes = this.#names.prefixes,
    typeName = "",
  ): TypeEntry["members"][number] {
    const plan = this.#plans.get(source)!;
    const reason = this.#obstacles.ofFunction(source) ?? plan.refusal;
    if (reason) return unbound(source, reason);
    return {
      ...plan.entry,
      selector: scope.selectorFor(plan, prefixes, typeName),
    };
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
        ? "a macro with parameters exists only in C source"
        : source.source === ""
        ? "the macro has no value"
        : this.#functionsByName.has(source.source)
        ? "the macro is another name for a function, which keeps its own name"
        : "the macro is not a fixed, finite number or a UTF-8 text",
    );
  }

  #variable(source: Variable): Entry {
    const reason = this.#obstacles.ofVariable(source);
    if (reason) return unbound(source, reason);
    const selector = this.#globals
      .selectorForField(source.name, this.#names.prefixes);
    return { kind: "variable", source, selector };
  }

  #enum(source: Enum): Entry {
    const cName = cNameOf(source, this.#aliases);
    const objection = this.#setbacks.get(source)?.[0];
    if (objection) return unbound(source, objection);
    return {
      kind: cName && areFlags(source, cName) ? "flags" : "enum",
      source,
      name: cName ? this.#names.ofType(source) : undefined,
      cName,
      doc: this.#docOf(source),
    };
  }

  #typedef(source: Typedef, methods: readonly CFunction[]): Entry | [] {
    const { type } = source;
    if (this.#classes.get(source)) return this.#type(source, methods);
    const isAlias = type.kind === "tag" &&
      this.#aliases.get(type.tag) === source;
    if (isAlias || this.#expanded.has(source)) return [];
    const reason = this.#obstacles.ofType(type);
    // A struct without fields can still be pointed to.
    if (
      reason &&
      !this.#classes.of({ kind: "pointer", target: type, isConst: false })
    ) {
      return unbound(source, reason);
    }
    return { kind: "typedef", source, ...this.#callbackGuesses(source) };
  }

  #callbackGuesses(source: Typedef): Guesses {
    if (this.#setbacks.has(source) || !callbackOf(source.type)) {
      return { slots: [], reviews: [] };
    }
    const hasUserData = this.#plans.values().some(({ entry: { slots } }) =>
      hidesUserData(slots) &&
      slots.some(({ type, role }) => !role && typedefsOf(type).includes(source))
    );
    return inferCallbackParameters(source.type, hasUserData, this.#classes);
  }

  #type(source: ObjectType, methods: readonly CFunction[]): Entry | [] {
    const guess = this.#classes.get(source);
    const cName = cNameOf(source, this.#aliases);
    const scope = Scope.ofType();
    const flaw = source.kind !== "typedef" && this.#obstacles.ofStruct(source);
    const fields =
      source.kind === "typedef" || flaw || guess?.hasFields === false
        ? { annotations: [], fields: [] }
        : draftFields(source, {
          classes: this.#classes,
          obstacles: this.#obstacles,
          setbacks: this.#setbacks,
        }, scope);
    if (source.kind !== "typedef" && !cName) {
      this.#inline.set(source, fields);
      return [];
    }
    const name = this.#names.ofType(source);
    const { prefix, prefixes } = this.#names.prefixesOf(source, methods);
    const reviews = [];
    if (flaw && source.body) {
      reviews.push(`it has no fields here, since ${flaw}`);
    }
    if (guess && source.isOwn) {
      reviews.push(
        guess.release
          ? "a class, since the library makes and frees it"
          : "a class without a destructor, so nothing frees it; mark one with @release",
      );
    } else if (methods.length > 0) {
      reviews.push("the functions that take it first are its methods");
    }
    return {
      kind: guess || source.kind === "typedef" ? "class" : source.kind,
      source,
      name,
      cName,
      prefix,
      doc: this.#docOf(source),
      reviews,
      ...fields,
      members: methods.map((each) =>
        this.#function(each, scope, prefixes, name)
      ),
    };
  }

  #docOf(source: Tag | Typedef): string | undefined {
    const alias = source.kind === "typedef"
      ? source
      : this.#aliases.get(source);
    const docs = new Set([alias?.doc, source.doc].filter(Boolean));
    return [...docs].join("\n\n") || undefined;
  }
}

function unbound(source: Declaration, reason: string): Unbound {
  return { kind: "unbound", source, reason };
}

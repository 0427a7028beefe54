/** What the names of a spec stand for while it is being checked. */

import type { Span } from "../source/source.ts";
import type {
  Annotation,
  EnumDeclaration,
  Member,
  RecordDeclaration,
} from "../syntax/tree.ts";
import { Annotations } from "./annotations.ts";
import type {
  CallbackDraft,
  Draft,
  FieldsDraft,
  RecordUse,
  Rule,
  TypedefDraft,
} from "./drafts.ts";
import type { Value } from "./formulas/arithmetic.ts";
import type {
  BodyModel,
  CallbackModel,
  ClassModel,
  ConstantModel,
  EnumModel,
  Parameter,
  Prototype,
  Type,
  TypeModel,
} from "../model/model.ts";
import type { Problems } from "../source/problems.ts";
import { STANDARD_CONSTANTS } from "./standard.ts";

/** Chains of definitions deeper than this are refused, to stay within the stack. */
const MAX_DEPTH = 200;

/** A definition that is worked out at its first use, so that order does not matter. */
export class Lazy<T> {
  #state: "waiting" | "running" | "done" = "waiting";
  #value: T;

  /** `fallback` is the value of a definition that depends on itself. */
  constructor(
    private readonly scope: Scope,
    readonly name: string,
    readonly span: Span,
    private readonly compute: () => T,
    fallback: T,
  ) {
    this.#value = fallback;
  }

  /** The definition's value. */
  get(): T {
    const { scope } = this;
    if (this.#state === "running") {
      scope.problems.report(
        this.span,
        `\`${this.name}\` is defined in terms of itself`,
        "break the circle; a struct can hold a pointer to itself",
      );
    } else if (this.#state === "waiting" && scope.descend(this.span)) {
      this.#state = "running";
      this.#value = this.compute();
      this.#state = "done";
      scope.ascend();
    }
    return this.#value;
  }
}

/** The tables of one spec. As in C, tags, types, constants and functions do not share one. */
export class Scope {
  /** Typedefs, and the names written around `=`. */
  readonly typeNames: Map<string, Lazy<Type>> = new Map();
  /** The names after `struct`, `union` and `enum`. */
  readonly tags: Map<string, TypeModel> = new Map();
  /** Types by their TypeScript names. */
  readonly derivedNames: Map<string, TypeModel> = new Map();
  /** Types by the C name after their `=`. */
  readonly cNames: Map<string, BodyModel> = new Map();
  /** Typedefs by the TypeScript name that the type they define will get. */
  readonly derivedAliases: Map<string, Lazy<Type>> = new Map();
  /** The first typedef of each tag. */
  readonly typedefOfTag: Map<string, string> = new Map();
  /** Every typedef, by its definition. */
  readonly typedefs: Map<Lazy<Type>, TypedefDraft> = new Map();
  /** The error rules of typedefs and enums. */
  readonly rules: Map<Lazy<Type> | EnumModel, Rule> = new Map();
  readonly constants: Map<string, Lazy<Value | undefined>> = new Map();
  /** A C function may be declared more than once. */
  readonly prototypes: Map<string, Prototype[]> = new Map();
  /** The one `@out` number or pointer of a function, which a formula may leave out and read. */
  readonly stores: Map<Prototype, { parameter: Parameter; type: Type }> =
    new Map();
  /** The names that `@sets` gives, by the root of each class family. */
  readonly states: Map<ClassModel, Set<string>> = new Map();
  /** Every type, in the spec's order. */
  readonly types: TypeModel[] = [];
  /** The types of definitions that stand in the place of a type. */
  readonly definitions: Map<RecordDeclaration | EnumDeclaration, Type> =
    new Map();
  /** Fills in a struct's fields, or an enum's members. */
  readonly bodies: Map<TypeModel, Lazy<void>> = new Map();
  /** What each type's body holds. */
  readonly members: Map<
    BodyModel,
    readonly Member[]
  > = new Map();
  /** The constants to export, in the spec's order. */
  readonly exported: (() => ConstantModel | undefined)[] = [];
  /** The roots of the class families whose objects can lie in the caller's memory. */
  readonly allocated: Set<ClassModel> = new Set();

  // What the passes of check.ts work through. These only grow.
  readonly classes: Map<ClassModel, Annotations> = new Map();
  readonly fields: FieldsDraft[] = [];
  readonly functions: Draft[] = [];
  readonly callbacks: Map<CallbackModel, CallbackDraft> = new Map();
  readonly callables: Set<CallbackModel> = new Set();
  readonly recordUses: RecordUse[] = [];
  readonly annotated: Annotations[] = [];
  #depth = 0;

  /** `prefixes` are the library's; `used` are the scopes of all the specs that it builds on. */
  constructor(
    readonly problems: Problems,
    readonly prefixes: readonly string[],
    readonly used: readonly Scope[],
  ) {}

  /** The first answer that `ask` gets, here or in a used spec. */
  find<T>(ask: (scope: Scope) => T | undefined): T | undefined {
    let answer = ask(this);
    for (const scope of this.used) answer ??= ask(scope);
    return answer;
  }

  /** The annotations at one place. The last pass reports those that no check took. */
  annotations(written: readonly Annotation[]): Annotations {
    const annotations = Annotations.of(written, this.problems);
    if (written.length > 0) this.annotated.push(annotations);
    return annotations;
  }

  /** Whether `name` is a constant: the spec's own, or one of C's limits. */
  isConstant(name: string): boolean {
    return this.constants.has(name) || STANDARD_CONSTANTS.has(name);
  }

  /** Adds a type. */
  add<T extends TypeModel>(type: T): T {
    this.types.push(type);
    if (!this.derivedNames.has(type.name)) {
      this.derivedNames.set(type.name, type);
    }
    return type;
  }

  /** Takes back a type that turned out to be only a part of another. */
  remove(type: TypeModel): void {
    const index = this.types.indexOf(type);
    if (index >= 0) this.types.splice(index, 1);
    if (this.derivedNames.get(type.name) === type) {
      this.derivedNames.delete(type.name);
    }
  }

  /** Adds a name to `table`, unless it is taken. */
  define<T>(table: Map<string, Lazy<T>>, definition: Lazy<T>): void {
    const earlier = table.get(definition.name);
    if (earlier === undefined) table.set(definition.name, definition);
    else {this.problems.clash(
        definition.span,
        definition.name,
        earlier.span,
        "rename or remove one of them",
      );}
  }

  /** Enters one more level of definition, and says whether that is allowed. */
  descend(span: Span): boolean {
    if (this.#depth >= MAX_DEPTH * 3) {
      this.problems.report(
        span,
        `definitions nest more than ${MAX_DEPTH} deep here`,
        "define this in fewer steps",
      );
      return false;
    }
    this.#depth++;
    return true;
  }

  /** Leaves a level. */
  ascend(): void {
    this.#depth--;
  }
}

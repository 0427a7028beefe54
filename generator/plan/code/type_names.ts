/** The names of a spec's types, of those that it uses, and of what else generated code refers to. */

import { capitalize, pascalCase } from "../../model/casing.ts";
import { allFunctions } from "../../model/facts.ts";
import type {
  CallbackModel,
  ConstantModel,
  EnumModel,
  Model,
  Prototype,
  TypeModel,
  UsedSpec,
} from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import {
  baseName,
  enumeratorNames,
  Locals,
  RUNTIME_EXPORTS,
  typeName,
  variableName,
} from "./names.ts";

/** Something that another binding exports. */
export interface Imported {
  readonly from: UsedSpec;
  /** Its name there. */
  readonly exported: string;
}

/** The names at the top of a binding's files. */
export class TypeNames {
  readonly #checkers = new Map<TypeModel, string>();
  readonly #callables = new Map<TypeModel, string>();
  readonly #taken = new Set<string>();
  /** The names of the exported functions, which hide globals but which no generated code calls. */
  readonly #functions: Set<string>;
  readonly #members = new Map<EnumModel, string[]>();
  /** By C name: the constants, and the members of enums. */
  readonly #constants = new Map<string, ConstantModel | [EnumModel, number]>();
  /** What the used specs' types go by here. */
  readonly #foreign = new Map<TypeModel, string>();
  readonly #imports = new Map<string, Imported>();
  /** The used specs, by the declarations of their functions. */
  readonly #declarers = new Map<Span, UsedSpec>();

  /** Names every type of `model`. */
  constructor(private readonly model: Model) {
    for (const type of model.types) {
      this.#taken.add(this.of(type));
      if (type.kind === "enum") this.#noteMembers(type);
    }
    for (const constant of model.constants) {
      this.#taken.add(variableName(constant.name));
      this.#constants.set(constant.name, constant);
    }
    this.#functions = new Set(
      model.functions.map((each) => baseName(each, undefined, model)),
    );
    for (const type of model.types) {
      this.#nameChecker(type);
      if (type.kind !== "callback" || !type.asFunction) continue;
      this.#callables.set(type, this.#take(`${this.of(type)}Function`));
    }
    for (const use of model.uses) this.#nameUsed(use);
  }

  #noteMembers(type: EnumModel): void {
    type.members.forEach(({ cName }, index) => {
      if (!this.#constants.has(cName)) {
        this.#constants.set(cName, [type, index]);
      }
    });
  }

  /** These are the generator's own, so they give way to the spec's names. */
  #take(wanted: string): string {
    const name = new Locals((name) => this.#isDeclared(name)).fresh(wanted);
    this.#taken.add(name);
    return name;
  }

  #nameChecker(type: TypeModel): void {
    if (type.kind !== "class" || !type.status) return;
    this.#checkers.set(type, this.#take(`check${capitalize(type.name)}Status`));
  }

  /** A name that is in use here gets the other library's before it. */
  #nameUsed(from: UsedSpec): void {
    const theirs = new TypeNames(from.model);
    const isFree = (name: string) =>
      !this.#isDeclared(name) && !RUNTIME_EXPORTS.includes(name);
    const bring = (exported: string): string => {
      const name = this.#take(
        isFree(exported)
          ? exported
          : pascalCase(from.model.library.name) + exported,
      );
      this.#imports.set(name, { from, exported });
      return name;
    };
    for (const type of from.model.types) {
      this.#foreign.set(type, bring(theirs.of(type)));
      this.#nameChecker(type);
      if (type.kind === "enum") {
        this.#members.set(type, theirs.membersOf(type));
        this.#noteMembers(type);
      }
      if (type.kind === "callback" && type.asFunction) {
        this.#callables.set(type, bring(theirs.callableOf(type)));
      }
    }
    for (const constant of from.model.constants) {
      // Under another name it would say no more than its value does.
      const name = variableName(constant.name);
      if (!isFree(name) || this.#constants.has(constant.name)) continue;
      bring(name);
      this.#constants.set(constant.name, constant);
    }
    for (const { span } of allFunctions(from.model)) {
      this.#declarers.set(span, from);
    }
  }

  /** The names of an enum's members. */
  membersOf(type: EnumModel): string[] {
    if (!this.#members.has(type)) {
      const prefixes = this.model.library.settings.prefix ?? [];
      this.#members.set(type, enumeratorNames(type, prefixes));
    }
    return this.#members.get(type)!;
  }

  /** The constant of this C name, or the enum that has it and its place there. */
  constant(cName: string): ConstantModel | [EnumModel, number] | undefined {
    return this.#constants.get(cName);
  }

  /** The name of a type. */
  of(type: TypeModel): string {
    return this.#foreign.get(type) ?? typeName(type.name);
  }

  /** Whether `type` comes from a used spec. */
  isForeign(type: TypeModel): boolean {
    return this.#foreign.has(type);
  }

  /** Where `name` comes from, if that is another binding. */
  importOf(name: string): Imported | undefined {
    return this.#imports.get(name);
  }

  /** The used spec whose library has `callee`, unless that is this one's. */
  declarerOf(callee: Prototype): UsedSpec | undefined {
    return this.#declarers.get(callee.span);
  }

  /** The name of the function that asks an object's status. */
  checkerOf(type: TypeModel): string {
    return this.#checkers.get(type)!;
  }

  /** The name of the type of the functions that call a pointer of `type`. */
  callableOf(type: CallbackModel): string {
    return this.#callables.get(type)!;
  }

  /** Whether C can give out any function that the program could pass back. */
  get hasCallables(): boolean {
    return this.#callables.size > 0;
  }

  /** Code for one of JavaScript's globals, which a type of the spec may hide. */
  global(name: string): string {
    return this.#isDeclared(name) ? `globalThis.${name}` : name;
  }

  #isDeclared(name: string): boolean {
    return this.isTaken(name) || this.#functions.has(name);
  }

  /** Whether a local variable called `name` would hide a type or constant. */
  isTaken(name: string): boolean {
    return this.#taken.has(name);
  }
}

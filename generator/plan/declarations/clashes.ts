/** Finds things that would get one TypeScript name. It works on a model with errors too. */

import { lineage, namedFields } from "../../model/facts.ts";
import type {
  ClassModel,
  EnumModel,
  FunctionModel,
  Model,
  RecordModel,
  TypeModel,
} from "../../model/model.ts";
import { Problems } from "../../source/problems.ts";
import type { Diagnostic, Span } from "../../source/source.ts";
import { formsOf } from "../call/forms.ts";
import {
  enumeratorNames,
  ERRORS,
  fieldName,
  memberName,
  variableName,
} from "../code/names.ts";
import { TypeNames } from "../code/type_names.ts";

/** The hint for a function whose name is taken. */
export const ASK_FOR_SELECTOR =
  "give one of them a selector, as in `otherName: int c_function(…);`";
/** The hint for a field whose name is taken. */
export const ASK_FOR_FIELD_SELECTOR =
  "give one of them a selector, as in `otherName: int c_name;`";
const ASK_FOR_NAME =
  "rename one of them; a type takes a name of its own with `struct Name = c_name { … }`";

const BUILT_IN = {
  class: {
    members: ["release", "autoRelease", "isReleased", "unsafePointer"],
    statics: ["unsafeAdopt", "unsafeBorrow"],
    owner: "every object",
  },
  record: {
    members: ["clone", "toJSON"],
    statics: ["byteLength", "alignment", "offsetOf", "withLength"],
    owner: "every struct",
  },
};

/** One set of names in which two things cannot share one. */
export class Namespace {
  readonly #claims = new Map<string, Span>();

  /** `builtIn` are the names that `owner` has of itself. */
  constructor(
    private readonly problems: Problems,
    private readonly builtIn: readonly string[] = [],
    private readonly owner: string = "",
  ) {}

  /** Takes `name` for what stands at `span`, or reports the clash at the later of the two. */
  claim(name: string, span: Span, hint: string): void {
    const first = this.#claims.get(name);
    if (this.builtIn.includes(name)) {
      this.problems.report(
        span,
        `the name \`${name}\` clashes with one that ${this.owner} has`,
        hint,
      );
    } else if (first === undefined) this.#claims.set(name, span);
    else if (first.source === span.source && first.start > span.start) {
      this.problems.clash(first, name, span, hint);
    } else this.problems.clash(span, name, first, hint);
  }
}

function functionsOf(
  functions: readonly FunctionModel[],
  owner: TypeModel | undefined,
  model: Model,
) {
  return functions.flatMap((each) =>
    formsOf(each, owner, model).map((form) => ({
      ...form,
      span: each.nameSpan,
    }))
  );
}

function checkMembers(
  type: ClassModel | RecordModel,
  model: Model,
  problems: Problems,
): void {
  const { members: instanceNames, statics: staticNames, owner } =
    BUILT_IN[type.kind];
  const members = new Namespace(problems, instanceNames, owner);
  const statics = new Namespace(problems, staticNames, `${owner}'s class`);
  // A subclass that lists its fields may begin with those of its parent.
  const listed = new Set<string>();
  for (const each of type.kind === "class" ? lineage(type) : [type]) {
    const fields = namedFields(each).filter(({ name }) => !listed.has(name));
    for (const { name, span } of fields) {
      members.claim(fieldName(name), span, ASK_FOR_FIELD_SELECTOR);
      listed.add(name);
    }
  }
  for (
    const { name, span, isStatic } of functionsOf(type.functions, type, model)
  ) {
    const hint = name === "release"
      ? "if it is the destructor, mark it `@release`; otherwise give it a selector"
      : ASK_FOR_SELECTOR;
    (isStatic ? statics : members).claim(name, span, hint);
  }
}

function checkEnum(
  type: EnumModel,
  model: Model,
  names: TypeNames,
  problems: Problems,
): void {
  const members = new Namespace(problems);
  enumeratorNames(type, model.library.settings.prefix ?? []).forEach((
    name,
    index,
  ) => members.claim(name, type.members[index].span, "rename one of them"));
  for (const { name, span } of functionsOf(type.functions, type, model)) {
    members.claim(name, span, ASK_FOR_SELECTOR);
    if (names.isTaken(name)) {
      problems.report(
        span,
        `the name \`${name}\` clashes with a type's`,
        ASK_FOR_SELECTOR,
      );
    }
  }
}

/** The clashes among a model's exports, and among the members of each type. */
export function findClashes(model: Model): Diagnostic[] {
  const problems = new Problems();
  const names = new TypeNames(model);
  const exports = new Namespace(problems, [
    ...ERRORS,
    ...model.globals.length > 0 ? ["globals"] : [],
  ], "every binding");
  for (const type of model.types) {
    exports.claim(names.of(type), type.span, ASK_FOR_NAME);
    if (type.kind === "enum") checkEnum(type, model, names, problems);
    else if (type.kind !== "callback") checkMembers(type, model, problems);
  }
  for (const { name, span } of model.constants) {
    exports.claim(variableName(name), span, ASK_FOR_NAME);
  }
  const checkers = new Set(
    model.types.map((type) =>
      type.kind === "class" && type.status && names.checkerOf(type)
    ),
  );
  for (const { name, span } of functionsOf(model.functions, undefined, model)) {
    exports.claim(name, span, ASK_FOR_SELECTOR);
    if (checkers.has(name)) {
      problems.report(
        span,
        `the name \`${name}\` is needed for a status check`,
        ASK_FOR_SELECTOR,
      );
    }
  }
  const globals = new Namespace(problems);
  for (const { name, span } of model.globals) {
    globals.claim(memberName(name), span, ASK_FOR_FIELD_SELECTOR);
  }
  return problems.diagnostics;
}

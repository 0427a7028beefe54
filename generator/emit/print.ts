/** Prints the declarations of a plan, for the formatter to lay out. It decides nothing. */

import type {
  AccessorPlan,
  ClassPlan,
  ConstantPlan,
  DeclarationPlan,
  EnumPlan,
  FunctionPlan,
} from "../plan/binding.ts";

/** A JSDoc comment and the line break after it. */
export function printDoc(doc: string | undefined): string {
  if (doc === undefined) return "";
  if (!doc.includes("\n")) return `/** ${doc} */\n`;
  const lines = doc.split("\n").map((line) => ` * ${line}`.trimEnd())
    .filter((line, at, all) => line !== " *" || all[at - 1] !== " *");
  return `/**\n${lines.join("\n")}\n */\n`;
}

function word(text: string, isPresent: boolean | undefined): string {
  return isPresent ? `${text} ` : "";
}

function block(lines: readonly string[], gap: string = "\n"): string {
  return lines.length === 0 ? "{}" : `{\n${lines.join(gap)}\n}`;
}

function printParameters(
  { parameters }: Pick<FunctionPlan, "parameters">,
): string {
  const items = parameters.map(({ name, type, optional, initializer }) =>
    `${name}${optional ? "?" : ""}: ${type}${
      initializer ? ` = ${initializer}` : ""
    }`
  );
  return `(${items.join(", ")})`;
}

function printCallable(plan: FunctionPlan): string {
  const generic = plan.typeParameter ? `<${plan.typeParameter}>` : "";
  return `${plan.name}${generic}${printParameters(plan)}: ${plan.returnType} ${
    block(plan.statements)
  }`;
}

function printFunction(plan: FunctionPlan): string {
  return printDoc(plan.doc) + word("export", !plan.isLocal) +
    `${word("async", plan.isAsync)}function ${printCallable(plan)}`;
}

function printMethod(plan: FunctionPlan): string {
  return printDoc(plan.doc) + word("static", plan.isStatic) +
    word("override", plan.isOverride) + word("async", plan.isAsync) +
    printCallable(plan);
}

function printValue({ name, type, value }: ConstantPlan): string {
  return `${name}${type ? `: ${type}` : ""} = ${value};`;
}

function printAccessor(
  { name, doc, type, getter, setter, isOverride }: AccessorPlan,
): string[] {
  const override = word("override", isOverride);
  const get = `${printDoc(doc)}${override}get ${name}(): ${type} ${
    block(getter)
  }`;
  if (setter === undefined) return [get];
  // `deno doc` takes a getter and its setter for overloads, and would list neither.
  const set = `${override}set ${name}(value: ${setter.type}) ${
    block(setter.statements)
  }`;
  return [`${get}\n${printDoc("@ignore")}${set}`];
}

function printClass(plan: ClassPlan): string {
  const { name, parent, initializer, brand } = plan;
  const properties = [
    ...plan.statics.map((each) =>
      `${printDoc(each.doc)}static ${
        word("override", each.isOverride)
      }readonly ${printValue(each)}`
    ),
    ...(plan.declared ?? []).map((each) =>
      `${printDoc(each.doc)}declare readonly ${each.name}: ${each.type};`
    ),
    ...brand ? [`declare private ${brand}: never;`] : [],
  ];
  const members = [
    properties.join("\n"),
    initializer &&
    `${printDoc(initializer.doc)}constructor${printParameters(initializer)} ${
      block(initializer.statements)
    }`,
    ...plan.accessors.flatMap(printAccessor),
    ...plan.methods.map(printMethod),
  ];
  return printDoc(plan.doc) + word("export", !plan.isLocal) +
    `class ${name} ${word(`extends ${parent}`, parent !== undefined)}` +
    block(members.flatMap((each) => each || []), "\n\n");
}

function printEnum(
  { name, doc, members, functions, functionsDoc }: EnumPlan,
): string {
  const rows = members.map((each) =>
    `${printDoc(each.doc)}${each.name} = ${each.value},`
  );
  const head = `${printDoc(doc)}export enum ${name} ${block(rows)}`;
  if (functions.length === 0) return head;
  return `${head}\n\n${printDoc(functionsDoc)}export namespace ${name} ` +
    block(functions.map(printFunction), "\n\n");
}

/** The code of one declaration. */
export function printDeclaration(plan: DeclarationPlan): string {
  switch (plan.kind) {
    case "function":
      return printFunction(plan);
    case "class":
      return printClass(plan);
    case "enum":
      return printEnum(plan);
    case "statement":
      return plan.code;
    case "alias":
      return `${printDoc(plan.doc)}export type ${plan.name} = ${plan.type};`;
    case "constant":
      return printDoc(plan.doc) + (plan.isTable ? "// deno-fmt-ignore\n" : "") +
        `${word("export", !plan.isLocal)}const ${printValue(plan)}`;
  }
}

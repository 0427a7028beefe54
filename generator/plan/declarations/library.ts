/** Plans what belongs to the library as a whole: the library object, constants and globals. */

import { basename } from "node:path";
import { isChar, isNumber, isText } from "../../model/facts.ts";
import type {
  ConstantModel,
  LibraryModel,
  NamedField,
} from "../../model/model.ts";
import type {
  AccessorPlan,
  ConstantPlan,
  DeclarationPlan,
} from "../binding.ts";
import type { Module } from "../code/module.ts";
import { memberName, variableName } from "../code/names.ts";
import { POINTER } from "../values/native.ts";
import { storedAs } from "../values/stored.ts";
import { jsDoc, list, literalOf, quote, withSince } from "../code/text.ts";

/** The `library` export. */
export function planLibrary(
  { name, settings, span }: LibraryModel,
): ConstantPlan {
  const keys = ["linux", "darwin", "windows", "apt", "brew"] as const;
  const entries = keys.flatMap((key) =>
    settings[key] ? `${key}: [${list(settings[key].map(quote))}],\n` : []
  );
  return {
    kind: "constant",
    name: "library",
    type: "ffi.Library",
    doc: "The C library. It opens at the first call.",
    value: `new ffi.Library({\nname: ${quote(name)},\nspec: ${
      quote(basename(span.source.path))
    },\nbase: import.meta.url,\n${entries.join("")}})`,
  };
}

/** A constant. A pointer constant is its address. */
export function planConstant(
  { name, type, value, doc, since, span }: ConstantModel,
  module: Module,
): ConstantPlan {
  const code = typeof value === "bigint" && !isNumber(type)
    ? `${value}n`
    : literalOf(value, type);
  const annotation = type.kind === "enum"
    ? module.typeOf(type.enum)
    : code.includes(" / 0") && typeof value === "number"
    ? "number"
    : undefined;
  return {
    kind: "constant",
    name: variableName(name),
    doc: withSince(jsDoc(doc ?? `C's \`${name}\`.`), since),
    span,
    type: annotation,
    value: type.kind === "enum" ? `${code} as number` : code,
  };
}

function planGlobal(
  { name, cName, type, doc, span }: NamedField,
  module: Module,
): AccessorPlan {
  const head = {
    name: memberName(name),
    doc: jsDoc(doc ?? `C's \`${cName}\`.`),
    span,
  };
  const variable = (size: string) =>
    `${module.library()}.variable(${quote(cName)}, ${size})`;
  if (type.kind === "array" && type.length === undefined) {
    const address = `${variable("1")}.$address`;
    return isChar(type.element)
      ? {
        ...head,
        type: "string",
        getter: [`return $.readString(${address});`],
      }
      : { ...head, type: POINTER, getter: [`return ${address};`] };
  }
  const stored = storedAs(type, module);
  const descriptor = stored.descriptor();
  const start = [
    `const type = ${descriptor};`,
    `const { $memory } = ${variable("type.size")};`,
  ];
  // Writing to a view of a `const` would fault, as it may lie in a read-only page.
  const isCopied = type.isConst && !isText(type) &&
    (type.kind === "record" || type.kind === "array");
  const read = isCopied
    ? `$.copyItems(type, $memory.block.pointerAt(0), 1, ${quote(cName)})[0]`
    : "type.read($memory, 0)";
  return {
    ...head,
    type: stored.out(),
    getter: [...start, `return ${read} as ${stored.out()};`],
    setter: type.isConst ? undefined : {
      type: stored.in(),
      statements: [
        ...start,
        `type.write($memory, 0, value as never, ${quote(`globals.${name}`)});`,
      ],
    },
  };
}

/** The `globals` export. */
export function planGlobals(
  globals: readonly NamedField[],
  module: Module,
): DeclarationPlan[] {
  const accessors = globals.filter((each) => !each.private).map((each) =>
    planGlobal(each, module)
  );
  return [
    {
      kind: "class",
      name: "$Globals",
      isLocal: true,
      statics: [],
      accessors,
      methods: [],
    },
    {
      kind: "constant",
      name: "globals",
      doc: "The library's global variables.",
      type: "$Globals",
      value: "new $Globals()",
    },
  ];
}

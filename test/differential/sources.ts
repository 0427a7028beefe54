/** Writes random signatures as a spec, and as C that checks what reaches it. */

import type { Case, Suite, Value } from "./cases.ts";
import { declare, define } from "./print.ts";
import { literalOf, TEXT_TYPES } from "./texts.ts";
import { ENUMS } from "./types.ts";
import { assignInC, equalsInC } from "./values.ts";

function list(items: readonly string[]): string {
  return `(${items.join(", ") || "void"})`;
}

function declaration(value: Value, name: string): string {
  return "text" in value ? `${value.kind} ${name}` : declare(value.type, name);
}

function declarations({ parameters }: Case): string[] {
  return parameters.map((value, index) => declaration(value, `a${index}`));
}

/** One case, in a spec. */
export function inSpec(each: Case): string {
  const { name, route, named, result } = each;
  // A `void *` argument refuses NULL, and a random address may be that.
  const all = declarations(each).map((text) =>
    route === "callback" ? text : text.replace(/^void \*/, "@nullable $&")
  );
  if (route === "variadic") all.splice(named, 0, "...");
  const async = route === "async" || route === "asyncPointer" ? "@async " : "";
  const type = `typedef ${declaration(result, `(*${name}_t)`)}${list(all)};`;
  switch (route) {
    case "callback":
      return `${type} void ${name}(${name}_t callback);\n`;
    case "pointer":
    case "asyncPointer":
      return `${async}${type} @callable ${name}_t ${name}_address(void);\n`;
    default:
      return `${async}${declaration(result, name)}${list(all)};\n`;
  }
}

/** What `va_arg` must ask for, after C's promotions. */
function promoted(value: Value): string {
  if ("text" in value || value.type.kind !== "scalar") {
    return declaration(value, "");
  }
  const { form, size, name } = value.type;
  return form === "float" ? "double" : size < 4 ? "int" : name;
}

function make(variable: string, value: Value): string {
  const declared = declaration(value, variable);
  if ("text" in value) return `${declared} = ${literalOf(value)};`;
  return `${declared}; memset(&${variable}, 0, sizeof ${variable}); ${
    assignInC(variable, value.leaves)
  }`;
}

function check(variable: string, value: Value, bit: number): string {
  const isRight = "text" in value
    ? `!memcmp(${variable}, ${literalOf(value)}, sizeof ${literalOf(value)})`
    : equalsInC(variable, value.leaves);
  return `if (!(${isRight})) wrong |= 1 << ${Math.min(bit, 30)};`;
}

/** The C side, which notes in `wrong` each value that is not as expected. */
function inC(each: Case): string {
  const { name, route, parameters, named, result } = each;
  const all = declarations(each);
  if (route === "callback") {
    return `void ${name}(${declaration(result, "(*callback)")}${list(all)}) {
      wrong = 0;
      ${parameters.map((value, at) => make(`a${at}`, value)).join("\n")}
      ${declaration(result, "r")} = callback(${all.map((_, at) => `a${at}`)});
      ${check("r", result, 0)}
    }\n`;
  }
  const rest = route !== "variadic" ? [] : [
    `va_list rest; va_start(rest, a${named - 1});`,
    ...parameters.map((value, at) =>
      `${all[at]} = va_arg(rest, ${promoted(value)});`
    ).slice(named),
  ];
  const address = route === "pointer" || route === "asyncPointer"
    ? `void *${name}_address(void) { return ${name}; }\n`
    : "";
  return `${declaration(result, name)}${
    list(route === "variadic" ? [...all.slice(0, named), "..."] : all)
  } {
    wrong = 0;
    ${rest.join("\n")}
    ${parameters.map((value, at) => check(`a${at}`, value, at)).join("\n")}
    ${make("r", result)}
    return r;
  }\n${address}`;
}

/** The spec and the C source of a suite. */
export function sourcesOf({ aggregates, cases }: Suite): [string, string] {
  const defined = (language: "c" | "spec") =>
    ENUMS + aggregates.map((type) => define(type, language)).join("");
  return [
    `${defined("spec")} extern int wrong; ${cases.map(inSpec).join("")}`,
    `#include <stdarg.h>
    #pragma GCC optimize ("O0")
    ${TEXT_TYPES} ${defined("c")} int wrong; ${cases.map(inC).join("")}`,
  ];
}

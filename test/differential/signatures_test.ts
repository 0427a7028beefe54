/** Random signatures, through a spec and its generated functions, against `cc`. */

import assert from "node:assert/strict";
import { bind } from "../support/bind.ts";
import { Random } from "../support/random.ts";
import { declare, define } from "./print.ts";
import { SEED } from "./seed.ts";
import { ENUMS, INT, type Type, TypeMaker } from "./types.ts";
import {
  assignInC,
  assignInScript,
  differences,
  equalsInC,
  type Leaf,
  randomValue,
  toScript,
} from "./values.ts";

/** A type, and the value that both sides expect. */
interface Value {
  readonly type: Type;
  readonly leaves: Leaf[];
}

/** One function. */
interface Case {
  readonly name: string;
  readonly route: "call" | "async" | "variadic" | "callback";
  readonly parameters: readonly Value[];
  readonly result: Value;
}

const random = new Random(SEED);
const maker = new TypeMaker(random, {
  members: 3,
  floats: 0.55,
  attributes: 0.06,
  flexible: 0,
});
const aggregates = maker.make(150).filter((type) => !isDisputed(type));
const canBeVariadic = Deno.build.os !== "darwin" ||
  Deno.build.arch !== "aarch64";

/** Leaves out what is refused: alignment above 16 when variadic, and above 8 on arm64. */
function passable(route: Case["route"]): Type[] {
  const refused = Deno.build.arch !== "x86_64"
    ? /"aligned":(16|32)/
    : route === "variadic" && /"aligned":32/;
  return aggregates.filter((type) =>
    !refused || !refused.test(JSON.stringify(type))
  );
}

/** GCC and clang pass a union with a bit-field of no width in different registers. */
function isDisputed(type: Type): boolean {
  if (type.kind === "scalar") return false;
  if (type.kind === "array") return isDisputed(type.element);
  return type.members.some((member) =>
    (type.kind === "union" && member.bits === 0) || isDisputed(member.type)
  );
}

function valueOf(type: Type): Value {
  return { type, leaves: randomValue(random, type) };
}

function randomCase(index: number): Case {
  const routes = ["call", "call", "async", "callback", "variadic"] as const;
  const route = routes[index % (canBeVariadic ? 5 : 4)];
  const types = passable(route);
  const value = (structs: number) =>
    valueOf(random.chance(structs) ? random.pick(types) : maker.scalar());
  const structs = random.pick([0, 0.2, 0.5, 0.9]);
  const length = random.pick([random.between(0, 6), random.between(7, 24)]);
  const parameters = Array.from({ length }, () => value(structs));
  if (route === "variadic") parameters.unshift(valueOf(INT));
  return { name: `f${index}`, route, parameters, result: value(0.6) };
}

function list(items: readonly string[]): string {
  return `(${items.join(", ") || "void"})`;
}

function declarations({ parameters }: Case): string[] {
  return parameters.map(({ type }, index) => declare(type, `a${index}`));
}

function inSpec(each: Case): string {
  const { name, route, result } = each;
  // A `void *` argument refuses NULL, and a random address may be that.
  const all = declarations(each).map((text) =>
    route === "callback" ? text : text.replace(/^void \*/, "@nullable $&")
  );
  if (route === "callback") {
    return `typedef ${declare(result.type, `(*${name}_t)`)}${list(all)};
      void ${name}(${name}_t callback);\n`;
  }
  if (route === "variadic") all.splice(1, 0, "...");
  return `${route === "async" ? "@async " : ""}${declare(result.type, name)}${
    list(all)
  };\n`;
}

/** What `va_arg` must ask for, after C's promotions. */
function promoted(type: Type): string {
  if (type.kind !== "scalar") return declare(type, "");
  return type.form === "float" ? "double" : type.size < 4 ? "int" : type.name;
}

/** The C side, which notes in `wrong` each value that is not as expected. */
function inC(each: Case): string {
  const { name, route, parameters, result } = each;
  const make = (variable: string, { type, leaves }: Value) =>
    `${declare(type, variable)}; memset(&${variable}, 0, sizeof ${variable}); ${
      assignInC(variable, leaves)
    }`;
  const check = (variable: string, { leaves }: Value, bit: number) =>
    `if (!(${equalsInC(variable, leaves)})) wrong |= 1 << ${bit};`;
  const all = declarations(each);
  if (route === "callback") {
    return `void ${name}(${declare(result.type, "(*callback)")}${list(all)}) {
      wrong = 0;
      ${parameters.map((value, at) => make(`a${at}`, value)).join("\n")}
      ${declare(result.type, "r")} = callback(${all.map((_, at) => `a${at}`)});
      ${check("r", result, 0)}
    }\n`;
  }
  const rest = route !== "variadic" ? [] : [
    "va_list rest; va_start(rest, a0);",
    ...parameters.slice(1).map(({ type }, at) =>
      `${all[at + 1]} = va_arg(rest, ${promoted(type)});`
    ),
  ];
  return `${declare(result.type, name)}${
    list(route === "variadic" ? [all[0], "..."] : all)
  } {
    wrong = 0;
    ${rest.join("\n")}
    ${parameters.map((value, at) => check(`a${at}`, value, at)).join("\n")}
    ${make("r", result)}
    return r;
  }\n`;
}

Deno.test("500 random signatures pass and return C's values", async () => {
  const cases = Array.from({ length: 500 }, (_, index) => randomCase(index));
  const defined = (language: "c" | "spec") =>
    ENUMS + maker.aggregates.map((type) => define(type, language)).join("");
  const c = await bind(
    `${defined("spec")} extern int wrong; ${cases.map(inSpec).join("")}`,
    `#include <stdarg.h>
    #pragma GCC optimize ("O0")
    ${defined("c")} int wrong; ${cases.map(inC).join("")}`,
  );
  const create = ({ type, leaves }: Value): unknown =>
    type.kind === "scalar"
      ? toScript(leaves[0])
      : assignInScript(new c[(type as { name: string }).name](), leaves);

  const faults: string[] = [];
  for (const each of cases) {
    const { name, route, parameters, result } = each;
    const found: string[] = [];
    // C clears it, so this also shows that the call arrived.
    c.globals.wrong = -1;
    if (route === "callback") {
      c[name]((...values: unknown[]) => {
        parameters.forEach(({ leaves }, index) =>
          found.push(...differences(values[index], leaves))
        );
        return create(result);
      });
    } else {
      const call = c[route === "async" ? `${name}Async` : name];
      const returned = call(...parameters.map(create));
      found.push(...differences(await returned, result.leaves));
    }
    const { wrong } = c.globals;
    if (wrong !== 0) {
      found.push(`C got wrong values: mask ${wrong.toString(2)}`);
    }
    if (found.length > 0) faults.push(`${inSpec(each)}${found[0]}`);
  }
  assert.equal(faults.length, 0, faults.slice(0, 8).join("\n\n"));
});

Deno.test("a variadic function refuses a struct that the stack is not aligned for", async () => {
  const type = "struct Wide { int n; } __attribute__((aligned(32)));";
  const c = await bind(
    `${type} int first(int count, ..., struct Wide wide);`,
    "int first(int count, ...) { return count; }",
  );
  assert.throws(() => c.first(1, new c.Wide()), /Wide is over-aligned/);
});

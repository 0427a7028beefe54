/** Asks which parameters are a `transparent_union`, which is passed as its first member is. */

import type { Compiler } from "../cc/compiler.ts";
import { bare, type CType, typedefNames } from "./ctype.ts";
import type { Header } from "./header.ts";
import { declare } from "./spelling.ts";
import { askTypesOf } from "./types.ts";
import { askNumbers } from "./values.ts";

/** The type that is passed for each such union among the parameters in `reached`. */
export async function askTransparent(
  compiler: Compiler,
  code: string,
  reached: ReadonlySet<CType>,
): Promise<Header["passedAs"]> {
  if (!/\b(__)?transparent_union/.test(code)) return new Map();
  const parameters = new Set(
    [...reached].flatMap((type) =>
      type.kind === "function" ? type.parameters : []
    ),
  );
  const unions = [...parameters].flatMap((type) => {
    const member = firstMember(type, code);
    if (member === undefined) return [];
    const first = `__typeof__(((${declare(type)} *)0)->${member})`;
    const question = `__builtin_types_compatible_p(` +
      `void (*)(${declare(type)}), void (*)(${first}))`;
    return [{ type, first, question }];
  });
  const answers = await askNumbers(
    compiler,
    new Map(unions.map(({ question }) => [question, "signed"])),
  );
  const firsts = await askTypesOf(compiler, unions.map(({ first }) => first));
  return new Map(
    unions.flatMap(({ type, question }, index) =>
      answers.get(question) && firsts[index] ? [[type, firsts[index]]] : []
    ),
  );
}

function firstMember(type: CType, code: string): string | undefined {
  const union = bare(type);
  if (union.kind !== "record" || union.keyword !== "union") return undefined;
  if (union.members.length > 0) return union.members[0].name;
  // With the attribute on its typedef, GCC describes a union as empty.
  const name = typedefNames(type).at(-1)?.replaceAll("$", "\\$");
  const definition = new RegExp(
    String.raw`\bunion\b[^{};]*\{([^;]*);[^{}]*\}[^;]*\b${name}\b`,
  );
  return code.match(definition)?.[1].match(/(\w+)\s*(\)\s*\(.*)?$/s)?.[1];
}

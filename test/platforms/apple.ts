/**
 * Variadic calls as on Apple's arm64, against the code that clang compiles for it. That code
 * is linked into a Linux library, and runs under qemu. It has the same instructions there.
 */

import assert from "node:assert/strict";
import { assertCalls } from "../differential/calls.ts";
import { randomSuite, type Value } from "../differential/cases.ts";
import { bindObject, compileFor } from "../differential/reference.ts";
import { SEED } from "../differential/seed.ts";
import { sourcesOf } from "../differential/sources.ts";
import { isPadding, type Type } from "../differential/types.ts";
import { clangName } from "../support/compilers.ts";
import { outputOf } from "../support/programs.ts";
import { Random } from "../support/random.ts";

/** How Linux's assembler spells Apple's kinds of address. */
const RELOCATIONS = {
  GOTPAGE: ":got:",
  GOTPAGEOFF: ":got_lo12:",
  PAGE: "",
  PAGEOFF: ":lo12:",
};

function compileForApple(source: string): string {
  const path = compileFor("arm64-apple-macos11-elf", source, [
    ...["-S", "-fPIC", "-fno-stack-check", "-fno-stack-protector"],
  ]);
  const text = Deno.readTextFileSync(path).replace(
    /([\w.$]+)@((?:GOT)?PAGE(?:OFF)?)/g,
    (_, name, kind) => RELOCATIONS[kind] + name,
  );
  Deno.writeTextFileSync(`${path}.s`, text);
  outputOf(clangName(), [
    ...["--target=aarch64-linux-gnu", "-c", `${path}.s`, "-o", path],
  ]);
  return path;
}

/** A bit-field without a name aligns its struct on Linux, whose layouts are in use here. */
function hasPadding(type: Type): boolean {
  if (type.kind === "scalar") return false;
  if (type.kind === "array") return hasPadding(type.element);
  return type.members.some((each) => isPadding(each) || hasPadding(each.type));
}

/** On the stack, Apple's libffi packs named arguments and Linux's does not. These it need not. */
function fillsWords(value: Value): boolean {
  if ("text" in value) return true;
  const { type } = value;
  return type.kind === "scalar"
    ? type.size === 8
    : !JSON.stringify(type).includes('"name":"float"');
}

Deno.test("150 random variadic calls reach clang's code for Apple arm64", async () => {
  const random = new Random(SEED);
  const suite = randomSuite(random, {
    count: 150,
    routes: ["variadic"],
    texts: 0.1,
    named: (value) =>
      random.chance(0.6)
        ? Array.from({ length: random.between(0, 2) }, value)
        : Array.from({ length: random.between(3, 30) }, value)
          .filter(fillsWords),
    admits: (type) => !hasPadding(type),
  });
  const [spec, source] = sourcesOf(suite);
  const c = await bindObject(spec, compileForApple(source));
  // The library opens as on Linux, and each function is then bound as on a Mac.
  assert.ok(c.library.has("wrong"));
  const { build } = Deno;
  Object.assign(Deno, { build: { ...build, os: "darwin" } });
  try {
    await assertCalls(c, suite.cases);
  } finally {
    Object.assign(Deno, { build });
  }
});

/** The layout and by-value rules of other platforms, against clang's cross targets. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { standIn } from "../../lib/abi/stand_in.ts";
import { arrayType } from "../../lib/memory/array.ts";
import { Layout, type Member } from "../../lib/memory/layout.ts";
import type { Packing, Rules } from "../../lib/memory/placement.ts";
import * as scalars from "../../lib/memory/scalars.ts";
import { StructType } from "../../lib/memory/struct.ts";
import type { CType } from "../../lib/memory/types.ts";
import { clangName } from "../support/compilers.ts";
import { temporaryFolder } from "../support/folders.ts";
import { run } from "../support/programs.ts";
import { Random } from "../support/random.ts";
import { declare, define } from "./print.ts";
import { SEED } from "./seed.ts";
import { type Aggregate, ENUMS, type Type, TypeMaker } from "./types.ts";

const TARGETS: Record<string, { rules: Rules; arch: "aarch64" | "x86_64" }> = {
  "aarch64-linux-gnu": { rules: "aapcs", arch: "aarch64" },
  "arm64-apple-macos": { rules: "systemV", arch: "aarch64" },
  "x86_64-windows-msvc": { rules: "microsoft", arch: "x86_64" },
};

function clang(
  target: string,
  types: Aggregate[],
  rest: string[],
  flags: string[],
): string {
  const path = join(temporaryFolder(), "types.c");
  const source = types.map((type) => define(type, "c")).concat(rest).join("\n");
  Deno.writeTextFileSync(path, `#define bool _Bool\n${ENUMS}${source}`);
  const { code, stdout, stderr } = run(clangName(), [
    ...["-target", target, "-w", ...flags, path],
  ]);
  assert.equal(code, 0, stderr);
  return stdout;
}

/** The members and packing of `aggregate`, as generated code would declare them. */
function declared(
  aggregate: Aggregate,
  rules: Rules,
  limit?: number,
): [Member[], Packing] {
  const { kind, packed, aligned } = aggregate;
  // `#pragma pack` also holds for what is defined inside.
  const pack = typeof packed === "number" ? packed : limit;
  const members = aggregate.members.map(({ type, ...member }) => {
    const flexible = type.kind === "array" && type.length === undefined;
    return {
      ...member,
      flexible,
      type: "members" in type && member.name === undefined
        ? new Layout("", ...declared(type, rules, pack))
        : typeOf(flexible ? type.element : type, rules, pack),
    };
  });
  return [members, {
    union: kind === "union",
    packed: pack ?? packed,
    aligned,
    rules,
  }];
}

function typeOf(type: Type, rules: Rules, limit?: number): CType {
  if (type.kind === "array") {
    return arrayType(typeOf(type.element, rules), type.length!) as CType;
  }
  if (type.kind !== "scalar") {
    const members = declared(type, rules, type.name ? undefined : limit);
    return new StructType(null, type.name ?? "", ...members);
  }
  const { float, double, uint8, uint16, uint32, uint64 } = scalars;
  return (type.form === "float"
    ? [float, double]
    : [uint8, uint16, uint32, uint64])
    .find(({ size }) => size === type.size) as CType;
}

/** How libffi passes a struct of equal scalars, in the words of {@link passedByClang}. */
function passedByLibffi(
  { struct }: Deno.NativeStructType,
  arch: string,
): string {
  const unit = struct[0] as string;
  const size = struct.length * Number(unit.slice(1)) / 8;
  if (arch === "x86_64") {
    return [1, 2, 4, 8].includes(size) ? `${size} bytes` : "a pointer";
  }
  if (unit[0] === "f" && struct.length <= 4) return `${struct.length} ${unit}`;
  return size > 16 ? "a pointer" : `${size} bytes`;
}

/** What the type of a parameter in LLVM's IR means. */
function passedByClang(parameter: string): string {
  const [, count = "1", unit] = /^(?:\[(\d+) x )?([^\s\]]+)/.exec(parameter)!;
  if (/^%.*\*$|^ptr$/.test(unit)) return "a pointer";
  if (unit === "float" || unit === "double") {
    return `${count} ${unit === "float" ? "f32" : "f64"}`;
  }
  return `${Number(count) * Number(unit.slice(1)) / 8} bytes`;
}

/** Fails if there are faults, and shows the shortest, as those are easiest to study. */
function assertNone(faults: string[]): void {
  const shown = faults.toSorted((a, b) => a.length - b.length).slice(0, 8);
  const message = `${faults.length} differ:\n${shown.join("\n\n")}`;
  assert.equal(faults.length, 0, message);
}

for (const [target, { rules, arch }] of Object.entries(TARGETS)) {
  Deno.test(`2,000 random layouts for ${target} are clang's`, () => {
    const taste = { members: 7, floats: 0.15, attributes: 0.12, flexible: 0.1 };
    const types = new TypeMaker(new Random(SEED), taste).make(2000);
    const dump = clang(
      target,
      types,
      types.map((type) =>
        `char size${type.name}[sizeof(${declare(type, "")})];`
      ),
      ["-fsyntax-only", "-Xclang", "-fdump-record-layouts-simple"],
    );
    const pattern =
      /^Type: \w+ (T\d+)\n[^]*?\bSize:(\d+)[^]*?Alignment:(\d+)[^]*?FieldOffsets: \[(.*)\]/gm;
    const layouts = new Map(
      dump.matchAll(pattern).map(([, name, ...facts]) => [name, facts]),
    );
    const faults = types.flatMap((type) => {
      const [size, alignment, offsets] = layouts.get(type.name!)!;
      const layout = new Layout("", ...declared(type, rules));
      // Where a bit-field of no width lies shows only in what follows it.
      const shown = (starts: readonly number[]) =>
        starts.filter((_, at) => type.members[at].bits !== 0);
      const ours = [
        layout.size * 8,
        layout.alignment * 8,
        ...shown(layout.starts),
      ].join();
      const theirs = [size, alignment, ...shown(offsets.split(",").map(Number))]
        .join();
      return ours === theirs
        ? []
        : `${define(type, "spec")}is ${ours}, not ${theirs}`;
    });
    assertNone(faults);
  });

  Deno.test(`random structs by value for ${target} travel as clang's do`, () => {
    const taste = { members: 3, floats: 0.7, attributes: 0.06, flexible: 0 };
    const types = new TypeMaker(new Random(SEED), taste).make(1500);
    const code = clang(
      target,
      types,
      types.map((type) =>
        `void take${type.name}(${declare(type, "value")}) {}`
      ),
      ["-S", "-emit-llvm", "-o", "-"],
    );
    const parameters = new Map(
      code.matchAll(/@take(T\d+)\((.*)/g).map(([, name, text]) => [name, text]),
    );
    const faults = types.flatMap((type) => {
      const struct = typeOf(type, rules) as StructType;
      if (struct.alignment > 8) {
        assert.throws(() => standIn(struct, arch), /over-aligned/);
        return [];
      }
      // Compilers disagree on whether a bit-field of no width spoils a struct of floats.
      if (JSON.stringify(type).includes('"bits":0')) return [];
      const ours = passedByLibffi(standIn(struct, arch), arch);
      const theirs = passedByClang(parameters.get(type.name!)!);
      // Newer versions give a small struct of pointers as those.
      const isPointers = arch === "aarch64" && struct.size <= 16 &&
        theirs === "a pointer";
      return ours === (isPointers ? `${struct.size} bytes` : theirs)
        ? []
        : `${define(type, "spec")}goes as ${ours}, not ${theirs}`;
    });
    assertNone(faults);
  });
}

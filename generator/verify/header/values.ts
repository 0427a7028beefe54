/** Asks for the values of constant expressions: each becomes marked data in an object file. */

import { Buffer } from "node:buffer";
import type { Compiler } from "../cc/compiler.ts";
import { Reader } from "../object/reader.ts";
import { bare, type CType, sizeOf, targetOf } from "./ctype.ts";
import type { CValue } from "./header.ts";

/** An expression, and how to store it. */
export type ValueQuestion =
  & { readonly expression: string }
  & (
    | { readonly kind: "signed" | "unsigned" | "float" }
    | { readonly kind: "text"; readonly bytes: number }
  );

/** The length of a mark: a multiple of 8, so that no padding follows it. */
const MARK_SIZE = 32;

/** How far past the expected length a text behind a pointer is read. */
const TEXT_MARGIN = 64;

/** How to ask for a constant of this type, if it has a value. `expected` is the spec's. */
export function questionFor(
  expression: string,
  type: CType,
  expected: unknown,
): ValueQuestion | undefined {
  const plain = bare(type);
  if (plain.kind === "number" || plain.kind === "enum") {
    const kind = plain.sort === "boolean" ? "unsigned" : plain.sort;
    return { expression, kind };
  }
  if (plain.kind === "array" && sizeOf(plain.element) === 1) {
    return { expression, kind: "text", bytes: plain.length ?? 0 };
  }
  const target = targetOf(plain);
  if (target === undefined) return undefined;
  if (typeof expected !== "string" || sizeOf(target) !== 1) {
    return { expression, kind: "signed" };
  }
  const bytes = Buffer.byteLength(expected) + TEXT_MARGIN;
  return { expression, kind: "text", bytes };
}

/** The value of each question, or `undefined` where it is not a constant. */
export async function askValues(
  compiler: Compiler,
  questions: readonly ValueQuestion[],
): Promise<(CValue | undefined)[]> {
  if (questions.length === 0) return [];
  const lines = questions.map((question, index) => {
    const [member, value] = storage(question);
    return `const struct { char fficall_mark[${MARK_SIZE}]; ${member}; } ` +
      `fficall_${index} = { "<fficall value ${index}>", ${value} };`;
  });
  const object = await compiler.compile(lines, ["-c"]);
  const marks = Buffer.from(object).toString("latin1")
    .matchAll(/<fficall value (\d+)>/g);
  const starts = new Map(marks.map((mark) => [Number(mark[1]), mark.index]));
  return questions.map((question, index) =>
    starts.has(index)
      ? decode(question, new Reader(object, starts.get(index)! + MARK_SIZE))
      : undefined
  );
}

function storage(question: ValueQuestion): [member: string, value: string] {
  const value = `(${question.expression})`;
  if (question.kind === "float") return ["double fficall_value", value];
  if (question.kind !== "text") {
    return ["long long fficall_value", `(long long)${value}`];
  }
  // Byte by byte, as only a bare literal may initialize an array.
  const bytes = Array.from(
    { length: question.bytes },
    (_, index) =>
      `${index} < __builtin_strlen(${value}) ? ${value}[${index}] : 0`,
  );
  return [`char fficall_value[${bytes.length + 1}]`, `{ ${bytes.join(", ")} }`];
}

function decode({ kind }: ValueQuestion, data: Reader): CValue {
  switch (kind) {
    case "signed":
      return BigInt.asIntN(64, data.bigint(8));
    case "unsigned":
      return data.bigint(8);
    case "float":
      return Buffer.from(data.take(8)).readDoubleLE();
    case "text":
      return data.text();
  }
}

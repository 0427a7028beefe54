/** Marks a draft's guesses against what a `.gir` file states of the same functions. */

import type { Introspection, Stated } from "../../generator/import/evidence.ts";
import { allFunctions, isWritable } from "../../generator/model/facts.ts";
import { subformulas } from "../../generator/model/formulas.ts";
import type {
  FunctionModel,
  Model,
  Output,
  Parameter,
} from "../../generator/model/model.ts";

/** What is asked of a pointer, and what a wrong yes and a wrong no can do. */
export const QUESTIONS = {
  "the caller owns what it gets": { yes: "crash", no: "leak" },
  "C takes over an argument": { yes: "leak", no: "crash" },
  "an argument may be NULL": { yes: "crash", no: "nuisance" },
  "C writes one value through it": { yes: "crash", no: "nuisance" },
  "this integer counts the array": { yes: "crash", no: "crash" },
  "what comes back is an array": { yes: "crash", no: "nuisance" },
  "C keeps a callback": { yes: "leak", no: "crash" },
} as const;

/** One of the {@link QUESTIONS}. */
export type Question = keyof typeof QUESTIONS;

/** One question about one pointer. */
export interface Mark {
  readonly question: Question;
  /** The function, and the parameter unless it is about the result. */
  readonly subject: string;
  readonly stated: boolean;
  /** What the guess can do, if it is wrong. */
  readonly harm?: "crash" | "leak" | "nuisance";
}

type Answer = readonly [Question, guessed: boolean, stated: boolean];

/** The marks of every function that the program can call and the file describes. */
export function score(
  draft: Model,
  gir: ReadonlyMap<string, Introspection>,
): Mark[] {
  return allFunctions(draft).flatMap((guess) => {
    const { symbol, parameters, result, hidden, callee } = guess;
    const stated = gir.get(symbol);
    if (hidden || callee.kind !== "symbol") return [];
    if (stated?.parameters.length !== parameters.length) return [];
    return [
      ...marks(symbol, ofOutput(result, stated.result)),
      ...parameters.flatMap((each, index) =>
        marks(
          `${symbol}(${each.name})`,
          ofParameter(guess, each, stated.parameters[index]),
        )
      ),
    ];
  });
}

function marks(subject: string, answers: readonly Answer[]): Mark[] {
  return answers.map(([question, guessed, stated]) => ({
    question,
    subject,
    stated,
    harm: guessed === stated
      ? undefined
      : QUESTIONS[question][guessed ? "yes" : "no"],
  }));
}

function ofOutput(output: Output, { transfer, array }: Stated): Answer[] {
  if (!("nonnull" in output)) return [];
  const isOwned = output.free !== undefined ||
    output.kind === "object" && output.owned;
  const owning: Answer = [
    "the caller owns what it gets",
    isOwned,
    transfer !== "none",
  ];
  return output.kind === "string" ? [owning] : [
    owning,
    ["what comes back is an array", output.kind === "array", !!array],
  ];
}

function ofParameter(
  guess: FunctionModel,
  parameter: Parameter,
  stated: Stated,
): Answer[] {
  const { role, type } = parameter;
  const answers: Answer[] = [];
  const isSingle = role.kind === "out" &&
    !["buffer", "pointers"].includes(role.place.kind);
  const isStored = type.kind === "pointer" && !isWritable(type) &&
    stated.direction !== "in" && !stated.callerAllocates;
  if (type.kind === "pointer" && !type.target.isConst || role.kind === "out") {
    const isUserData = role.kind === "fixed";
    const isOne = stated.direction !== "in" && (isStored || !stated.array);
    if (!isUserData) {
      answers.push(["C writes one value through it", isSingle, isOne]);
    }
  }
  if (role.kind === "out" && role.place.kind === "slot") {
    answers.push(...ofOutput(role.place.output, stated));
  }
  if (stated.array?.length !== undefined && !isStored) {
    const count = guess.parameters[stated.array.length];
    answers.push([
      "this integer counts the array",
      isCountedBy(parameter, count),
      true,
    ]);
  }
  if (role.kind !== "argument" && role.kind !== "self") return answers;
  const { input: { kind }, holding } = role;
  // A raw pointer takes NULL as it takes any address.
  if (kind === "number" || kind === "address" || stated.direction !== "in") {
    return answers;
  }
  if (role.kind === "argument") {
    answers.push(["an argument may be NULL", role.nullable, stated.nullable]);
  }
  if (kind !== "callback") {
    const isTaken = stated.transfer !== "none";
    answers.push(["C takes over an argument", !!holding.consumes, isTaken]);
  } else if (stated.scope) {
    answers.push([
      "C keeps a callback",
      !!holding.keep,
      stated.scope !== "call",
    ]);
  }
  return answers;
}

/** Whether the binding sets `count` from the array, or checks the array against it. */
function isCountedBy(array: Parameter, count: Parameter): boolean {
  const { role } = count;
  const counted = role.kind === "length"
    ? role.of
    : role.kind === "out" && role.place.kind === "slot" && role.place.initial;
  if (Array.isArray(counted) && counted.includes(array)) return true;
  const sized = array.role.kind === "out"
    ? array.role.place.kind === "buffer"
      ? array.role.place.buffer
      : array.role.place
    : array.role.kind === "argument" && array.role.input;
  const size = sized && "size" in sized && sized.size;
  return !!size &&
    subformulas(size)
      .some((each) => each.kind === "parameter" && each.parameter === count);
}

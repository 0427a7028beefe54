/** The statements that throw: for `@requires`, `@throws` and `@status`. */

import { isWide } from "../../model/facts.ts";
import { subformulas } from "../../model/formulas.ts";
import type { Failure, Formula, Requirement, Type } from "../../model/model.ts";
import { Body } from "../code/body.ts";
import { list, mentions, quote } from "../code/text.ts";
import { nativeValueType } from "../values/native.ts";
import type { Formulas } from "./formulas.ts";

/** One of the places where the system keeps a thread's last error. */
export type ErrorSource = Extract<Failure["text"], string>;

interface SourceCode {
  /** The runtime function that throws with its code. */
  readonly fail: string;
  /** Adds what must be at hand before the call, and gives the code that clears and reads it. */
  reach(body: Body): { clear: string; read: string };
}

const SOURCES: Record<ErrorSource, SourceCode> = {
  errno: {
    fail: "failWithErrno",
    reach(body) {
      const cell = body.bind(
        "errnoCell",
        `${body.module.library()}.errnoCell()`,
      );
      return { clear: `${cell}[0] = 0;`, read: `${cell}[0]` };
    },
  },
  lastError: {
    fail: "failWithLastError",
    reach: () => ({
      clear: "$.lastError.clear();",
      read: "$.lastError.read()",
    }),
  },
};

/** Where the words for `failure` come from, if that is the system. */
export function errorSource(
  failure: Pick<Failure, "text"> | undefined,
): ErrorSource | undefined {
  return typeof failure?.text === "string" ? failure.text : undefined;
}

/** Clears the system's error code before a call. The result saves it afterwards, and gives its variable. */
export function clearError(source: ErrorSource, body: Body): () => string {
  const { clear, read } = SOURCES[source].reach(body);
  body.add(clear);
  return () => body.bind(source, read);
}

/** Code for the system's error code as it stands. */
export function currentError(source: ErrorSource, body: Body): string {
  return SOURCES[source].reach(body).read;
}

/** The statement that refuses the call unless a `@requires` holds. */
export function refusal(
  { condition, message }: Requirement,
  formulas: Formulas,
): string {
  return `$.demand(${
    formulas.condition(condition)
  }, ${formulas.body.label()}, ${quote(message)});`;
}

/** With no better words, a code that is an enum's member goes by its name. */
function wording({ code, text }: Failure, formulas: Formulas): string {
  if (typeof text === "object") return formulas.text(text);
  if (code?.type.kind !== "enum" || isWide(code.type)) return "null";
  return `${formulas.body.module.valueOf(code.type.enum)}[${
    formulas.operand(code).code
  }] ?? null`;
}

/** `failed ? CODE : 0` as the test that it makes, and the code that it then has. */
function plainly(failure: Failure): Failure {
  const { when, code } = failure;
  const isZero = (each: Formula) =>
    each.kind === "constant" && each.value === 0n;
  if (
    when.kind !== "conditional" || !isZero(when.otherwise) ||
    when.then.kind !== "constant" || isZero(when.then)
  ) {
    return failure;
  }
  return {
    ...failure,
    when: when.condition,
    code: code === when ? when.then : code,
  };
}

/** The statement that throws if `failure` holds. `errorCode` is the system's, if that words it; `first` comes before the throw. */
export function failureCheck(
  written: Failure,
  formulas: Formulas,
  symbol: string,
  errorCode?: string,
  first: readonly string[] = [],
): string {
  const failure = plainly(written);
  const source = errorSource(failure);
  const code = failure.code ? [formulas.operand(failure.code).code] : [];
  const action = source
    ? `$.${SOURCES[source].fail}(${list([symbol, errorCode!, ...code])})`
    : `$.fail(${list([symbol, wording(failure, formulas), ...code])})`;
  // TypeScript would learn that a pointer is null from here on, and refuse its conversion.
  const condition = formulas.condition(failure.when)
    .replace(/^.*(!== null|!\(.*null|null !==).*$/, "$.holds($&)");
  return `if (${condition}) {\n${[...first, action].join("\n")};\n}`;
}

/** Whether `failure` is worth a function of its own: it has words, and needs only the result. */
function isShareable({ when, code, text }: Failure): boolean {
  const reads = [when, code, text].flatMap((each) =>
    typeof each === "object" ? subformulas(each) : []
  );
  return typeof text === "object" &&
    !reads.some(({ kind }) => ["parameter", "self"].includes(kind));
}

/** The same as {@link failureCheck}, as a call of a function that all with this rule share, if there can be one. */
export function sharedFailureCheck(
  failure: Failure,
  resultType: Type,
  formulas: Formulas,
  symbol: string,
): string | undefined {
  if (!isShareable(failure) || resultType.kind === "void") return undefined;
  const { module } = formulas.body;
  const body = new Body(module, "@throws");
  const own = formulas.within(body);
  const [result, symbolName] = ["result", "symbol"].map((each) =>
    body.locals.fresh(each)
  );
  own.result = result;
  body.add(failureCheck(failure, own, symbolName));
  const statements = body.finish();
  const isRead = statements.some((each) => mentions(each, result));
  const name = module.share("checkResult", {
    parameters: [
      {
        name: isRead ? result : `_${result}`,
        type: nativeValueType(resultType, module),
      },
      { name: symbolName, type: "string" },
    ],
    returnType: "void",
    statements,
  });
  return `${name}(${formulas.result}, ${symbol});`;
}

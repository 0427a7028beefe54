/** Plans the function that asks an object's status. */

import { declarer } from "../../model/facts.ts";
import { comparison } from "../../model/formulas.ts";
import type { ClassModel, Failure } from "../../model/model.ts";
import { Body } from "../code/body.ts";
import { Formulas } from "./formulas.ts";
import type { Module } from "../code/module.ts";
import { POINTER } from "../values/native.ts";
import {
  currentError,
  errorSource,
  failureCheck,
  sharedFailureCheck,
} from "./failures.ts";

/**
 * The name of the function that throws if an object of `type` has a bad status, if the class
 * has one. Each file gets its own copy, so that the JIT sees one C function in it.
 */
export function statusChecker(
  type: ClassModel,
  module: Module,
): string | undefined {
  const owner = declarer(type, "status");
  if (owner === undefined) return undefined;
  const name = module.context.names.checkerOf(owner);
  if (module.helpers.has(name)) return name;

  const { code, text } = owner.status!;
  const body = new Body(module, name);
  const formulas = new Formulas(body);
  const [self, symbol] = ["self", "symbol"].map((each) =>
    body.locals.fresh(each)
  );
  formulas.self = { code: self };
  body.add(`if (${self} === null) return;`);
  formulas.result = body.bind("status", formulas.native(code, code.type));
  const result = { kind: "result", type: code.type } as const;
  const failure: Failure = {
    when: comparison(result, "!=", 0n),
    code: result,
    text,
  };
  const source = errorSource(failure);
  const shared = sharedFailureCheck(failure, code.type, formulas, symbol);
  // Every call runs this. With the wording elsewhere, the JIT has room to inline more of them.
  body.add(
    shared
      ? `if (${formulas.condition(failure.when)}) ${shared}`
      : failureCheck(
        failure,
        formulas,
        symbol,
        source && currentError(source, body),
      ),
  );
  module.helpers.set(name, {
    kind: "function",
    name,
    isLocal: true,
    returnType: "void",
    parameters: [{ name: self, type: POINTER }, {
      name: symbol,
      type: "string",
    }],
    statements: body.finish(),
  });
  return name;
}

/** The name of a function that runs `checker`, and then ends the call with its first argument. */
export function checkedReturn(checker: string, module: Module): string {
  return module.share(checker.replace(/^check(.*)Status/, "checked$1"), {
    typeParameter: "T",
    parameters: [
      { name: "result", type: "T" },
      { name: "self", type: "ffi.Pointer" },
      { name: "symbol", type: "string" },
    ],
    returnType: "T",
    statements: [`${checker}(self, symbol);`, "return $.settled(result);"],
  });
}

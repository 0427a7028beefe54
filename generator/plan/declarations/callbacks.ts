/** Plans a callback type: the function that programs write, and how C's call reaches it. */

import type { CallbackModel, Input } from "../../model/model.ts";
import type { DeclarationPlan } from "../binding.ts";
import { Body } from "../code/body.ts";
import { Formulas } from "../values/formulas.ts";
import { inputType, marshal } from "../values/inputs.ts";
import type { Module } from "../code/module.ts";
import { parameterName } from "../code/names.ts";
import { nativeLiteral, nativeType, POINTER } from "../values/native.ts";
import { convert, outputType } from "../values/outputs.ts";
import { jsDoc, list, objectLiteral, quote } from "../code/text.ts";

function resultType(input: Input, module: Module): string {
  if (input.kind === "address") return POINTER;
  return inputType(input, module) +
    (input.kind === "object" || input.kind === "string" ? " | null" : "");
}

/** Adds the call of the program's function, and the return to C. */
function planReturn(
  model: CallbackModel,
  call: string,
  body: Body,
  formulas: Formulas,
): void {
  const { result, resultType, success } = model;
  const literal = (value: CallbackModel["success"]) =>
    nativeLiteral(value as bigint | number | null, resultType);
  const checks = () => model.requires.map((each) => formulas.refusal(each));
  if (result === undefined) {
    return body.add(
      `${call};`,
      ...checks(),
      ...success === undefined ? [] : [`return ${literal(success)};`],
    );
  }
  const value = body.bind("result", call);
  if (model.default !== undefined) {
    body.add(
      `if (${value} === undefined) {\nreturn ${literal(model.default)};\n}`,
    );
  }
  const name = "the result";
  const code = result.kind === "address"
    ? `$.rawPointer(${value}, ${body.label(name)})`
    : result.kind === "string"
    ? `$.permanent(${value} === null ? null : $.stringBytes(${value}, ${
      body.label(name)
    }))`
    : marshal(result, {
      value,
      name,
      holding: {},
      nullable: result.kind === "object",
      counted: false,
      variadic: false,
    }, body).pass;
  formulas.result = model.requires.length > 0
    ? body.bind("answer", code)
    : code;
  body.add(...checks(), `return ${formulas.result};`);
}

/** The declarations of a callback type's file: a type and a value of one name. */
export function planCallback(
  model: CallbackModel,
  module: Module,
): DeclarationPlan[] {
  const name = module.context.names.of(model);
  const body = new Body(module, name);
  const formulas = new Formulas(body);
  const callback = body.locals.fresh("callback");
  const locals = model.parameters.map((parameter) => {
    const local = body.locals.fresh(parameterName(parameter.name));
    formulas.parameters.set(parameter, {
      code: local,
      instance: parameter.type.kind === "record" ? local : undefined,
    });
    return local;
  });
  const passed = model.parameters.flatMap(({ output }, index) =>
    output ? { output, local: locals[index] } : []
  );
  const values = passed.map(({ output, local }) =>
    convert(output, local, {
      body,
      formulas,
      symbol: quote(name),
      lenders: () => `$.scope(${local})`,
    })
  );
  planReturn(model, `${callback}(${list(values)})`, body, formulas);

  const returned = model.result
    ? resultType(model.result, module) +
      (model.default === undefined ? "" : " | void")
    : "void";
  const type = `(${
    list(passed.map(({ output, local }) =>
      `${local}: ${outputType(output, module)}`
    ))
  }) => ${returned}`;
  const parameters = model.parameters.map(({ output, referenced }, index) =>
    output || referenced ? locals[index] : `_${locals[index]}`
  );
  const signature = objectLiteral({
    parameters: `[${
      list(model.parameters.map((each) => nativeType(each.type, module)))
    }]`,
    result: nativeType(model.resultType, module),
  });
  // A pointer can only be made with FFI permission, which importing must not need.
  const failure = model.failure === undefined
    ? undefined
    : `() => ${
      nativeLiteral(model.failure as bigint | number | null, model.resultType)
    }`;
  const definition = objectLiteral({
    name: quote(name),
    signature,
    failure,
    threadsafe: model.threadsafe,
    invoke: `(${list([`${callback}: ${name}`, ...parameters])}) => {\n${
      body.finish().join("\n")
    }\n}`,
  });
  return [
    {
      kind: "alias",
      name,
      type,
      doc: jsDoc(model.doc ?? "A function that C calls."),
      span: model.span,
    },
    {
      kind: "constant",
      name,
      doc: "@ignore",
      type: `ffi.CallbackType<${name}>`,
      value: `$.callbackType(${definition.replace("{ ", "{\n")})`,
    },
  ];
}

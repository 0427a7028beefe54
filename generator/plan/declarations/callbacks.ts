/** Plans a callback type: the function that programs write, and how C's call reaches it. */

import type {
  CallbackModel,
  NumberType,
  Parameter,
  TypeOf,
} from "../../model/model.ts";
import type { DeclarationPlan } from "../binding.ts";
import { Body } from "../code/body.ts";
import { Formulas } from "../formulas/formulas.ts";
import { refusal } from "../formulas/failures.ts";
import { Argument } from "../values/kind.ts";
import type { Module } from "../code/module.ts";
import { parameterName } from "../code/names.ts";
import { nativeLiteral, nativeType } from "../values/native.ts";
import { inputKind, outputKind } from "../values/table.ts";
import {
  jsDoc,
  list,
  mentions,
  objectLiteral,
  quote,
  withSince,
} from "../code/text.ts";
import { checkNumber, numberDescriptor } from "../values/scalars.ts";
import { planCallable } from "./callables.ts";

/** Hands C the address and length of the buffer that the function returned, and gives its type. */
function planBuffer(
  { buffer, resultType }: CallbackModel,
  argument: Argument,
  formulas: Formulas,
): string {
  const { body, label } = argument;
  const { pointer, length, element } = buffer!;
  const input = {
    kind: "buffer",
    element: { ...element, isConst: true },
    counted: true,
  } as const;
  const plan = inputKind(input).marshal(input, argument);
  const store = (type: string, place: Parameter, value: string) =>
    `$.storeAt(${type}, ${
      formulas.parameters.get(place)!.code
    }, ${value}, ${label});`;
  const counted = body.label("the length of the result");
  body.add(
    store("$.types.pointer", pointer, `$.answerBuffer(${plan.pass})`),
    length === "result"
      ? `return ${
        checkNumber(
          resultType as NumberType,
          plan.length!,
          counted,
          body.module,
        )
      };`
      : store(
        numberDescriptor(
          (length.type as TypeOf<"pointer">).target as NumberType,
        ),
        length,
        plan.length!,
      ),
  );
  return `${inputKind(input).type(input, body.module)} | null`;
}

/** Adds the call of the program's function, and the return to C. Gives the type that the function returns. */
function planReturn(
  model: CallbackModel,
  call: string,
  body: Body,
  formulas: Formulas,
): string {
  const { result, resultType, success } = model;
  const literal = (value: CallbackModel["success"]) =>
    nativeLiteral(value as bigint | number | null, resultType);
  const checks = () => model.requires.map((each) => refusal(each, formulas));
  if (result === undefined && model.buffer === undefined) {
    body.add(
      `${call};`,
      ...checks(),
      ...success === undefined ? [] : [`return ${literal(success)};`],
    );
    return "void";
  }
  const value = body.bind("result", call);
  if (model.default !== undefined) {
    body.add(
      `if (${value} === undefined) {\nreturn ${literal(model.default)};\n}`,
    );
  }
  const argument = new Argument(body, value, "result", {
    holding: model.permanent ? { keep: "permanent" } : {},
    nullable: result === undefined || result.kind === "object",
    counted: false,
    variadic: false,
  }, "the result");
  if (result === undefined) {
    body.add(...checks());
    const type = planBuffer(model, argument, formulas);
    if (success !== undefined) body.add(`return ${literal(success)};`);
    return model.default === undefined ? type : `${type} | void`;
  }
  if (result.kind === "object") body.add(`$.answerObject(${value});`);
  const kind = inputKind(result);
  const { type, code } = kind.returned?.(result, argument) ??
    {
      type: kind.type(result, body.module),
      code: kind.marshal(result, argument).pass,
    };
  formulas.result = model.requires.length > 0
    ? body.bind("answer", code)
    : code;
  body.add(...checks(), `return ${formulas.result};`);
  return model.default === undefined ? type : `${type} | void`;
}

/** The declarations of a callback type: a type and a value of one name. */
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
  if (model.exclusive) {
    const subjects = model.exclusive.map((each) => formulas.subject(each));
    body.add(
      `$.occupyMeanwhile(${quote(`the call that runs this ${name}`)}, [${
        list(subjects)
      }]);`,
    );
  }
  const passed = model.parameters.flatMap(({ output }, index) =>
    output ? { output, local: locals[index] } : []
  );
  const values = passed.map(({ output, local }) =>
    outputKind(output).convert(output, local, {
      body,
      formulas,
      symbol: quote(name),
      lenders: () => `$.scope(${local})`,
    })
  );
  const returned = planReturn(
    model,
    `${callback}(${list(values)})`,
    body,
    formulas,
  );
  const type = `(${
    list(passed.map(({ output, local }) =>
      `${local}: ${outputKind(output).type(output, module)}`
    ))
  }) => ${returned}`;
  const code = body.finish().join("\n");
  const parameters = locals.map((local) =>
    mentions(code, local) ? local : `_${local}`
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
    invoke: `(${
      list([`${callback}: ${name}`, ...parameters])
    }) => {\n${code}\n}`,
  }).replace("{ ", "{\n");
  const callable = model.asFunction &&
    planCallable(model, model.asFunction, module);
  return [
    {
      kind: "alias",
      name,
      type,
      doc: withSince(
        jsDoc(model.doc ?? "A function that C calls."),
        model.since,
      ),
      span: model.span,
    },
    ...callable ? [callable.alias] : [],
    callable
      ? {
        kind: "constant",
        name,
        doc:
          `Its \`unsafeWrap\` makes a {@link ${callable.alias.name}} of a raw pointer.`,
        type: `ffi.CallableType<${name}, ${callable.alias.name}>`,
        value: `$.callableType(${definition}, ${callable.callers})`,
      }
      : {
        kind: "constant",
        name,
        doc: "@ignore",
        type: `ffi.CallbackType<${name}>`,
        value: `$.callbackType(${definition})`,
      },
  ];
}

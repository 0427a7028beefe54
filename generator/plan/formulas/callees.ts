/** The ways to reach the code of a C function. */

import type {
  Callee,
  Formula,
  FunctionModel,
  Prototype,
} from "../../model/model.ts";
import { Body } from "../code/body.ts";
import { parameterName } from "../code/names.ts";
import { list, mentions } from "../code/text.ts";
import { NATIVE_BUFFER } from "../values/kind.ts";
import { nativeType, nativeValueType } from "../values/native.ts";
import type { Formulas } from "./formulas.ts";

/** The variable of the pointer that a callable calls. */
export const CODE = "$code";

/** One way of calling a function. */
interface Use {
  readonly prototype: Prototype & Partial<Pick<FunctionModel, "since">>;
  /** The native types of the arguments. */
  readonly parameters: readonly string[];
  readonly async: boolean;
}

function signatureOf(
  { prototype, parameters, async }: Use,
  { body }: Formulas,
) {
  const { resultType, variadicFrom, since } = prototype;
  const result = nativeType(resultType, body.module);
  return {
    parameters,
    result,
    variadicFrom,
    async,
    since,
  };
}

/** The call that an expression is, give or take conversions. */
function onlyCall(value: Formula): Formula {
  return value.kind === "convert" ? onlyCall(value.operand) : value;
}

/**
 * The name of a function of the file's own that stands in for a symbol. `plan` gives
 * its last statement, from its formulas and the names of its parameters.
 */
function standIn(
  use: Use,
  outer: Formulas,
  plan: (formulas: Formulas, values: string[]) => string,
): string {
  const { prototype, parameters, async } = use;
  const { module } = outer.body;
  const known = module.standIns.get(prototype) ?? new Map<string, string>();
  const key = `${list(parameters)} ${async}`;
  if (known.has(key)) return known.get(key)!;
  const name = module.privateName(prototype.symbol);
  module.standIns.set(prototype, known.set(key, name));

  const body = new Body(module, prototype.symbol, async);
  const formulas = outer.apart(body);
  const values = prototype.parameters.map((parameter, index) => {
    const local = body.locals.fresh(parameterName(parameter.name));
    formulas.parameters.set(
      parameter,
      parameters[index] === NATIVE_BUFFER
        ? {
          code: `(${local} && $.addressOf(${local}, ${body.label()}))`,
          buffer: local,
        }
        : {
          code: local,
          instance: parameter.type.kind === "record" ? local : undefined,
        },
    );
    return local;
  });
  body.add(plan(formulas, values));
  const statements = body.finish();
  const result = nativeValueType(prototype.resultType, module);
  module.helpers.set(name, {
    kind: "function",
    name,
    isLocal: true,
    isAsync: async,
    parameters: values.map((local, index) => ({
      name: statements.some((each) => mentions(each, local))
        ? local
        : `_${local}`,
      type: parameters[index] === NATIVE_BUFFER
        ? `${module.context.names.global("ArrayBufferView")} | null`
        : nativeValueType(prototype.parameters[index].type, module),
    })),
    returnType: async ? `Promise<${result}>` : result,
    statements,
  });
  return name;
}

const CALLEES: {
  [K in Callee["kind"]]: (
    callee: Extract<Callee, { kind: K }>,
    use: Use,
    formulas: Formulas,
  ) => string;
} = {
  symbol: (_, use, formulas) =>
    formulas.body.module.symbolsFor(use.prototype).entry(
      use.prototype.symbol,
      signatureOf(use, formulas),
    ),

  pointer: (_, use, formulas) =>
    `${byAddress(use, formulas)}(${CODE}.use(${formulas.body.label()}))`,

  loaded: ({ address }, use, outer) =>
    standIn(use, outer, (formulas, values) => {
      const found = `${byAddress(use, formulas)}(${formulas.exact(address)})`;
      return `return ${use.async ? "await " : ""}${found}(${list(values)});`;
    }),

  expression: ({ value }, use, outer) =>
    standIn(use, outer, (formulas) => {
      if (use.async) formulas.awaited = onlyCall(value);
      const { resultType } = use.prototype;
      return resultType.kind === "void"
        ? formulas.statement(value)
        : `return ${formulas.native(value, resultType)};`;
    }),
};

function byAddress(use: Use, formulas: Formulas): string {
  return formulas.body.module.addressed.entry(
    use.prototype.symbol,
    signatureOf(use, formulas),
  );
}

/** Code for a function that calls `prototype` with native values of the types `parameters`. */
export function calleeCode(
  prototype: Use["prototype"],
  parameters: readonly string[],
  formulas: Formulas,
  async: boolean = false,
): string {
  const { callee } = prototype;
  return CALLEES[callee.kind](
    callee as never,
    { prototype, parameters, async },
    formulas,
  );
}

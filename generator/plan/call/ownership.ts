/** The steps of a call plan that move ownership: adopting, consuming, keeping and freeing. */

import type { ArgumentRole } from "../../model/model.ts";
import { parameterName } from "../code/names.ts";
import type { Call } from "./state.ts";
import { list, quote } from "../code/text.ts";

/** Nothing here may be skipped by an error, as C has already acted on it. */
export function transferOwnership(call: Call): void {
  const { model, module, body } = call;
  const objects = call.passed("object", "pointers").filter((
    { role: { input } },
  ) => input.kind !== "pointers" || input.element.kind === "object");
  const consumed = objects.filter(({ role }) => role.holding.consumes);
  const parents = model.independent
    ? []
    : objects.filter((each) => !consumed.includes(each)).map((each) => {
      // The program may have changed an array of objects while C ran.
      const { value, lifetime } = call.arguments.of(each);
      return lifetime === undefined ? value! : `${lifetime}?.items`;
    });
  let created: string | undefined;
  for (const [parameter, received] of call.received) {
    const { output, raw } = received;
    if (output.kind !== "object" || !output.owned) continue;
    const values = [
      `${module.valueOf(output.class)}.$type`,
      raw,
      ...parents.length > 0 ? [`[${list(parents)}]`] : [],
    ];
    received.adopted = body.bind(
      parameter ? `${parameterName(parameter.name)}Object` : "created",
      `$.adopt(${list(values)})`,
    );
    created ??= received.adopted;
  }

  call.holder = created ??
    (call.self && !consumed.includes(call.self as never) ? "this" : undefined);
  for (const parameter of model.parameters) {
    const { role } = parameter;
    if (role.kind !== "self" && role.kind !== "argument") continue;
    const { value, kept } = call.arguments.of(parameter);
    const holder = role.holding.keep === "permanent"
      ? undefined
      : value === "this"
      ? created
      : call.holder;
    if (role.holding.consumes) {
      const heir = holder ?? (role.holding.keep ? '"library"' : undefined);
      body.add(`$.consume(${list([value!, ...heir ? [heir] : []])});`);
    } else if (kept && role.holding.keep !== "notified") {
      const isBuffer = role.kind === "argument" &&
        role.input.kind === "buffer" && role.holding.keep === "always";
      const keep = isBuffer ? "keepBuffer" : "keep";
      body.add(`$.${keep}(${list([kept, ...holder ? [holder] : []])});`);
    }
  }
  if (model.invalidates) body.add("$.invalidate(this);");
}

/** Adds what `@keep(latest)` asks for. Only a call that succeeded has surely let go of the earlier value. */
export function replaceKept(call: Call): void {
  const { model, body } = call;
  model.parameters.forEach((parameter, index) => {
    const { kept } = call.arguments.of(parameter);
    if (
      kept === undefined ||
      (parameter.role as ArgumentRole).holding.keep !== "latest"
    ) return;
    body.add(
      `$.replaceKept(${
        list([
          kept,
          quote(`${model.symbol} ${index}`),
          ...call.holder ? [call.holder] : [],
        ])
      });`,
    );
  });
}

/** Adds `statements`, so that an error in them leaks nothing that C handed over. */
export function guard(call: Call, statements: readonly string[]): void {
  const { body } = call;
  const received = [...call.received.values()];
  const adopted = received.flatMap((each) => each.adopted ?? []);
  const frees = received.flatMap(({ output, raw }) => {
    const free = "free" in output ? output.free : undefined;
    if (free === undefined) return [];
    return `if (${raw} !== null) {\n${
      free === "libc"
        ? `$.free(${raw});`
        : `${call.formulas.invoke(free, () => raw)};`
    }\n}`;
  });
  if (adopted.length === 0 && frees.length === 0) {
    return body.add(...statements);
  }
  body.add("try {", ...statements);
  if (adopted.length > 0) {
    const error = body.locals.fresh("error");
    body.add(
      `} catch (${error}) {`,
      ...adopted.map((each) => `$.discard(${each});`),
      `throw ${error};`,
    );
  }
  if (frees.length > 0) body.add("} finally {", ...frees);
  body.add("}");
}

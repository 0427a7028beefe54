/** Calls random signatures through their binding, and compares what comes back. */

import assert from "node:assert/strict";
import type { Case, Value } from "./cases.ts";
import { inSpec } from "./sources.ts";
import { assignInScript, differences, toScript } from "./values.ts";

function misreadings(actual: unknown, expected: Value): string[] {
  if (!("text" in expected)) return differences(actual, expected.leaves);
  const [got, wanted] = [actual, expected.text].map((each) =>
    JSON.stringify(each)
  );
  return got === wanted ? [] : [`a ${expected.kind} is ${got}, not ${wanted}`];
}

function functionOf(c, { name, route }: Case) {
  switch (route) {
    case "async":
      return c[`${name}Async`];
    case "pointer":
      return c[`${name}Address`]();
    case "asyncPointer":
      return c[`${name}Address`]().async;
    default:
      return c[name];
  }
}

/** Asserts that both sides of the binding `c` see the values of all `cases`. */
export async function assertCalls(c, cases: readonly Case[]): Promise<void> {
  const create = (value: Value): unknown =>
    "text" in value
      ? value.text
      : value.type.kind === "scalar"
      ? toScript(value.leaves[0])
      : assignInScript(new c[value.type.name](), value.leaves);

  const faults: string[] = [];
  for (const each of cases) {
    const { route, parameters, result } = each;
    const call = functionOf(c, each);
    const found: string[] = [];
    // C clears it, so this also shows that the call arrived.
    c.globals.wrong = -1;
    if (route === "callback") {
      call((...values: unknown[]) => {
        parameters.forEach((value, index) =>
          found.push(...misreadings(values[index], value))
        );
        return create(result);
      });
    } else {
      found.push(...misreadings(await call(...parameters.map(create)), result));
    }
    const { wrong } = c.globals;
    if (wrong !== 0) {
      found.push(`C got wrong values: mask ${wrong.toString(2)}`);
    }
    if (found.length > 0) faults.push(`${inSpec(each)}${found[0]}`);
  }
  assert.equal(faults.length, 0, faults.slice(0, 8).join("\n\n"));
}

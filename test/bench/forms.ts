/** The rows for a function that C hands over, and for macros that a spec gives as expressions. */

import type { Row, Target } from "./measure.ts";
import { race } from "./runner.ts";

/** The title of a column, its loop, and its target. */
type Column = [name: string, loop: string, target?: Target];

function row(name: string, loop: string, columns: Column[]): Row {
  return {
    name: `form/${name}`,
    measure(workshop) {
      const modules = ["crowd", "forms_bound", "forms_by_hand"];
      const runner = workshop.bound(modules, { spec: "forms" });
      return race(
        { runner, loop: `forms_bound.${loop}` },
        columns.map(([name, theirs, target]) => (
          { name, runners: [runner], loops: [theirs], target }
        )),
      );
    },
  };
}

function macro(loop: string): Row {
  const target = { atMost: 1.2 };
  return row(`macro-${loop}`, loop, [
    ["raw Deno", `forms_by_hand.${loop}`, target],
    ["its calls, bound", `forms_bound.${loop}Spelled`, target],
  ]);
}

/** The rows. */
export const FORM_ROWS: Row[] = [
  row("callable", "callable", [
    ["raw Deno", "forms_by_hand.callable", { atMost: 1.3 }],
    // Not a way that Deno has: it needs a C compiler, and a helper for each signature.
    ["a helper in C", "forms_by_hand.callableByHelper"],
  ]),
  macro("numbers"),
  macro("pop"),
];

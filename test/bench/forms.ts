/** The rows for a function that C hands over, and for macros that a spec gives as expressions. */

import type { Result, Row } from "./measure.ts";
import { race } from "./runner.ts";
import type { Workshop } from "./workshop.ts";

/** `rivals` has the loop of each column. */
function compare(
  loop: string,
  rivals: Record<string, string>,
  atMost: number,
  workshop: Workshop,
): Promise<Result[]> {
  const modules = ["crowd", "forms_bound", "forms_by_hand"];
  const runner = workshop.bound(modules, { spec: "forms" });
  return race(
    { runner, loop: `forms_bound.${loop}` },
    Object.entries(rivals).map(([name, theirs]) => (
      { name, runners: [runner], loops: [theirs], target: { atMost } }
    )),
  );
}

function macro(loop: string): Row {
  const rivals = {
    "raw Deno": `forms_by_hand.${loop}`,
    "its calls, bound": `forms_bound.${loop}Spelled`,
  };
  return {
    name: `form/macro-${loop}`,
    measure: (workshop) => compare(loop, rivals, 1.2, workshop),
  };
}

/** The rows. */
export const FORM_ROWS: Row[] = [
  {
    name: "form/callable",
    measure(workshop) {
      const rivals = { "raw Deno": "forms_by_hand.callable" };
      return compare("callable", rivals, 1.3, workshop);
    },
  },
  macro("numbers"),
  macro("pop"),
];

/** The row for the text example: shaping and drawing a page. */

import { FONTS } from "../../examples/text/specimen.ts";
import { textFlags } from "../examples/text/support.ts";
import { type Result, type Row, timed } from "./measure.ts";
import { race } from "./runner.ts";
import { program, type Workshop } from "./workshop.ts";

async function page(workshop: Workshop): Promise<Result[]> {
  const binary = workshop.file("page", (path) => {
    timed(["cc", "-O2", "-o", path, program("page.c"), ...textFlags()]);
  });
  const c = workshop.runner([binary, FONTS.roman, program("page.txt")]);
  const runner = workshop.bound(["crowd", "page"]);
  // Each function runs only 50 times a page, so the JIT takes longer than a race waits.
  await runner.run("page.draw", 1000);
  return race({ runner, loop: "page.draw" }, [
    { name: "C", runners: [c], loops: ["draw"], target: { atMost: 1.2 } },
  ]);
}

/** The rows. */
export const TEXT_ROWS: Row[] = [{ name: "text/page", measure: page }];

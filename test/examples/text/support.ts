/** What the tests of the text example share. */

import { join } from "node:path";
import { ROOT } from "../../support/folders.ts";
import { outputOf } from "../../support/programs.ts";

/** The path of a file beside the tests. */
export function fixture(name: string): string {
  return join(ROOT, "test/examples/text", name);
}

/** The compiler's flags for C that calls the three libraries. */
export function textFlags(): string[] {
  return outputOf("pkg-config", ["--cflags", "--libs", "cairo-ft", "harfbuzz"])
    .trim().split(/\s+/);
}

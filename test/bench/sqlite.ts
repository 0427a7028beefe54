/** The rows for the SQLite example, against Deno's own `node:sqlite`. */

import type { Row } from "./measure.ts";
import { race } from "./runner.ts";

/** Each row's loop, and the loops of `node:sqlite` for the same work. */
const LOOPS = {
  insert: ["insert"],
  read: ["readObjects", "readArrays", "readInTurn"],
};

/** The rows. */
export const SQLITE_ROWS: Row[] = Object.entries(LOOPS).map((
  [loop, theirs],
) => ({
  name: `sqlite/${loop}-50000`,
  measure(workshop) {
    const runner = workshop.bound(["crowd", "sqlite_bound", "sqlite_node"]);
    return race({ runner, loop: `sqlite_bound.${loop}` }, [{
      name: "`node:sqlite`",
      runners: [runner],
      loops: theirs.map((name) => `sqlite_node.${name}`),
      target: { atMost: 0.7 },
    }], 21);
  },
}));

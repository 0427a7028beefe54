/** The loops of the SQLite rows, through the example's binding. */

import { Database, Step } from "../../../examples/sqlite/generated/mod.ts";
import { CREATE, INSERT, repeat, ROWS, SELECT } from "./sqlite_rows.mjs";

function filled() {
  const database = Database.open(":memory:");
  database.exec(`${CREATE}; BEGIN`);
  using statement = database.prepare(INSERT);
  for (const { id, name, price } of ROWS) {
    statement.bindInt64(1, id).bindText(2, name).bindDouble(3, price).step();
    statement.reset();
  }
  database.exec("COMMIT");
  return database;
}

const stored = filled();

export const insert = (count) =>
  repeat(count, () => {
    using database = filled();
    return Number(database.lastInsertRowid());
  });

export const read = (count) =>
  repeat(count, () => {
    using query = stored.prepare(SELECT);
    let total = 0;
    while (query.step() === Step.ROW) {
      total += Number(query.columnInt64(0)) + query.columnText(1).length +
        query.columnDouble(2);
    }
    return total;
  });

/** The loops of the SQLite rows, through `node:sqlite`, in each of its ways to read. */

import { DatabaseSync } from "node:sqlite";
import { CREATE, INSERT, repeat, ROWS, SELECT } from "./sqlite_rows.mjs";

function filled() {
  const database = new DatabaseSync(":memory:");
  database.exec(`${CREATE}; BEGIN`);
  const statement = database.prepare(INSERT);
  for (const { id, name, price } of ROWS) statement.run(id, name, price);
  database.exec("COMMIT");
  return database;
}

const stored = filled();
const objects = stored.prepare(SELECT);
const arrays = stored.prepare(SELECT);
arrays.setReturnArrays(true);

function sumOfArrays(rows) {
  let total = 0;
  for (const row of rows) total += row[0] + row[1].length + row[2];
  return total;
}

export const insert = (count) =>
  repeat(count, () => {
    using database = filled();
    return database.prepare("SELECT last_insert_rowid() AS id").get().id;
  });

export const readObjects = (count) =>
  repeat(count, () => {
    let total = 0;
    for (const row of objects.all()) {
      total += row.id + row.name.length + row.price;
    }
    return total;
  });

export const readArrays = (count) =>
  repeat(count, () => sumOfArrays(arrays.all()));

export const readInTurn = (count) =>
  repeat(count, () => sumOfArrays(arrays.iterate()));

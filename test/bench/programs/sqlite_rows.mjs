/** The table and the rows of the SQLite loops. */

export const CREATE = "CREATE TABLE item (id INTEGER, name TEXT, price REAL)";
export const INSERT = "INSERT INTO item VALUES (?, ?, ?)";
export const SELECT = "SELECT id, name, price FROM item";

export const ROWS = Array.from({ length: 50_000 }, (_, id) => (
  { id, name: `item number ${id}`, price: id / 4 }
));

/** What `work` adds up to in `count` turns. */
export function repeat(count, work) {
  let total = 0;
  while (count--) total += work();
  return total;
}

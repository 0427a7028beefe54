/** The loops for function pointers and macros. Those named `…Spelled` make a macro's calls themselves. */

import { add, addTwice, Counter, findAdd } from "forms";

const counter = Counter.new(7);
const found = findAdd();

export function callable(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total = found(total, n) & 0xffff;
  }
  return total;
}

export function numbers(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total = addTwice(total, n) & 0xffff;
  }
  return total;
}

export function numbersSpelled(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total = add(total, n * 2 + 1) & 0xffff;
  }
  return total;
}

export function pop(count) {
  for (let n = 0; n < count; n++) counter.pop(n);
  return counter.add(0);
}

export function popSpelled(count) {
  for (let n = 0; n < count; n++) counter.setTop(-n - 1);
  return counter.add(0);
}

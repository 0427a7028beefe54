/** The loops for function pointers and macros, as unchecked calls. */

const BINARY = { parameters: ["i32", "i32"], result: "i32" };
const { symbols: c } = Deno.dlopen("./libfixture.so", {
  add: BINARY,
  find_add: { parameters: [], result: "pointer" },
  call_binary: { parameters: ["pointer", "i32", "i32"], result: "i32" },
  counter_new: { parameters: ["i32"], result: "pointer" },
  counter_add: { parameters: ["pointer", "i32"], result: "i32" },
  counter_set_top: { parameters: ["pointer", "i32"], result: "void" },
});
const { add, call_binary, counter_add, counter_set_top } = c;

const counter = c.counter_new(7);
const address = c.find_add();
const found = new Deno.UnsafeFnPointer(address, BINARY);

export function callable(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total = found.call(total, n) & 0xffff;
  }
  return total;
}

export function callableByHelper(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total = call_binary(address, total, n) & 0xffff;
  }
  return total;
}

export function numbers(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total = add(total, n * 2 + 1) & 0xffff;
  }
  return total;
}

export function pop(count) {
  for (let n = 0; n < count; n++) counter_set_top(counter, -n - 1);
  return counter_add(counter, 0);
}

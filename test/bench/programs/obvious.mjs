/** The loops of the call rows as a first try with `Deno.dlopen` has them, with a new buffer for each call. */

const { symbols: c } = Deno.dlopen("./libfixture.so", {
  measure: { parameters: ["buffer"], result: "i32" },
  counter_new: { parameters: ["i32"], result: "pointer" },
  counter_get_range: {
    parameters: ["pointer", "buffer", "buffer"],
    result: "void",
  },
  counter_get_matrix: { parameters: ["pointer", "buffer"], result: "void" },
});

const TEXTS = ["twenty-two characters.", "and twenty-two of them"];
const counter = c.counter_new(7);
const encoder = new TextEncoder();

export function stringIn(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += c.measure(encoder.encode(`${TEXTS[n & 1]}\0`));
  }
  return total;
}

export function literalIn(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += c.measure(encoder.encode("twenty-two characters.\0"));
  }
  return total;
}

export function outs(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    const low = new Float64Array(1);
    const high = new Float64Array(1);
    c.counter_get_range(counter, low, high);
    total += low[0] + high[0];
  }
  return total;
}

export function into(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    const matrix = new Float64Array(6);
    c.counter_get_matrix(counter, matrix);
    total += matrix[0] + matrix[5];
  }
  return total;
}

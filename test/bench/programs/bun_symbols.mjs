/** The fixture's functions through `bun:ffi`, for `built_in.mjs`. */

import { dlopen, JSCallback } from "bun:ffi";

export { ptr as addressOf } from "bun:ffi";

export const { symbols } = dlopen("./libfixture.so", {
  add: { args: ["i32", "i32"], returns: "i32" },
  last: { args: ["buffer", "i32"], returns: "i32" },
  measure: { args: ["cstring"], returns: "i32" },
  greeting: { args: [], returns: "cstring" },
  counter_new: { args: ["i32"], returns: "ptr" },
  counter_free: { args: ["ptr"], returns: "void" },
  counter_add: { args: ["ptr", "i32"], returns: "i32" },
  counter_get_range: { args: ["ptr", "ptr", "ptr"], returns: "void" },
  counter_get_matrix: { args: ["ptr", "ptr"], returns: "void" },
  sum_points: { args: ["ptr", "i32"], returns: "f64" },
  repeat: { args: ["ptr", "i32"], returns: "i32" },
});

export const measureAt = dlopen("./libfixture.so", {
  measure: { args: ["ptr"], returns: "i32" },
}).symbols.measure;

export const { greeting } = symbols;

const callback = new JSCallback((n) => n + 1, {
  args: ["i32"],
  returns: "i32",
});
export const step = callback.ptr;

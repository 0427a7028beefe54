/** The fixture's functions through `node:ffi`, for `built_in.mjs`. */

import { dlopen, toString } from "node:ffi";

export { getRawPointer as addressOf } from "node:ffi";

const { lib, functions } = dlopen("./libfixture.so", {
  add: { arguments: ["i32", "i32"], return: "i32" },
  last: { arguments: ["buffer", "i32"], return: "i32" },
  measure: { arguments: ["string"], return: "i32" },
  greeting: { arguments: [], return: "pointer" },
  counter_new: { arguments: ["i32"], return: "pointer" },
  counter_free: { arguments: ["pointer"], return: "void" },
  counter_add: { arguments: ["pointer", "i32"], return: "i32" },
  counter_get_range: {
    arguments: ["pointer", "pointer", "pointer"],
    return: "void",
  },
  counter_get_matrix: { arguments: ["pointer", "pointer"], return: "void" },
  sum_points: { arguments: ["pointer", "i32"], return: "f64" },
  repeat: { arguments: ["pointer", "i32"], return: "i32" },
});

export const symbols = functions;

export const measureAt = dlopen("./libfixture.so", {
  measure: { arguments: ["pointer"], return: "i32" },
}).functions.measure;

const { greeting: greetingAddress } = functions;
export const greeting = () => toString(greetingAddress());

export const step = lib.registerCallback(
  { arguments: ["i32"], return: "i32" },
  (n) => n + 1,
);

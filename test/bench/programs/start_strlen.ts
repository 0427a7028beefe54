/** Calls `strlen` once, with no binding. */

const path = Deno.build.os === "darwin" ? "libSystem.B.dylib" : "libc.so.6";
Deno.dlopen(path, { strlen: { parameters: ["buffer"], result: "usize" } })
  .symbols.strlen(new TextEncoder().encode("text\0"));

/** Loads the last stage on demand, and without `--allow-env`. */

import process from "node:process";
import { readVariable } from "../../lib/environment.ts";
import type { emit } from "./emit.ts";

let loading: Promise<typeof emit> | undefined;

/** The function `emit`. Loading ts-morph takes longer than all the other stages. */
export function loadEmit(): Promise<typeof emit> {
  return loading ??= load();
}

/**
 * ts-morph reads some twenty variables as it loads, for debugging and for watching
 * files. None bears on the output, so meanwhile those that are not allowed seem unset.
 */
async function load(): Promise<typeof emit> {
  const { env } = process;
  if (Deno.permissions.querySync({ name: "env" }).state !== "granted") {
    process.env = new Proxy({}, { get: (_, key) => readVariable(String(key)) });
  }
  try {
    return (await import("./emit.ts")).emit;
  } finally {
    process.env = env;
  }
}

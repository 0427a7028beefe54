/** Loads npm packages without `--allow-env`. */

import process from "node:process";
import { readVariable } from "../lib/base/environment.ts";

const { env } = process;

/**
 * Runs `load` while the variables that may not be read seem unset. The language server's
 * packages read some as they load, for features that go unused here.
 */
export async function hidingVariables<T>(load: () => Promise<T>): Promise<T> {
  if (Deno.permissions.querySync({ name: "env" }).state === "granted") {
    return await load();
  }
  process.env = new Proxy({}, { get: (_, key) => readVariable(String(key)) });
  try {
    return await load();
  } finally {
    process.env = env;
  }
}

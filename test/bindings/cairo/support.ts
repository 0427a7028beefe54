/** What the cairo tests share: outside programs, folders and the collector. */

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { NativeError, type Status } from "../../../bindings/cairo/mod.ts";

/** Gives the path of a file, named relative to this folder. */
export function here(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

/** Runs a program that must succeed without complaint, and gives its output. */
export function run(command: string, args: string[], cwd?: string): string {
  const output = new Deno.Command(command, { args, cwd }).outputSync();
  const decoder = new TextDecoder();
  assert.equal(decoder.decode(output.stderr), "", `${command} complained`);
  assert.ok(output.success, `${command} failed`);
  return decoder.decode(output.stdout);
}

/** Gives the compiler's flags for cairo. */
export function cairoFlags(...kinds: string[]): string[] {
  return run("pkg-config", [...kinds, "cairo"]).trim().split(/\s+/);
}

/** Makes a folder that is removed at the end of a `using` block. */
export function temporaryFolder(): { path: string } & Disposable {
  const path = Deno.makeTempDirSync();
  return {
    path,
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

/** Collects garbage, and lets the finalizers run. */
export async function collect(): Promise<void> {
  const { gc } = globalThis as unknown as { gc(): void };
  for (let round = 0; round < 4; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    gc();
  }
}

/** Asserts that an action throws a `NativeError` with this status. */
export function assertStatus(action: () => unknown, status: Status): void {
  assert.throws(action, (error) => {
    assert.ok(error instanceof NativeError, String(error));
    assert.equal(error.code, status, error.message);
    return true;
  });
}

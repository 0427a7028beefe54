/** What the cairo tests share: their files, the compiler flags and the check of a status. */

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { NativeError, type Status } from "../../../bindings/cairo/mod.ts";
import { outputOf } from "../../support/programs.ts";

/** Gives the path of a file, named relative to this folder. */
export function here(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

/** Gives the compiler's flags for cairo. */
export function cairoFlags(...kinds: string[]): string[] {
  return outputOf("pkg-config", [...kinds, "cairo"]).trim().split(/\s+/);
}

/** Asserts that an action throws a `NativeError` with this status. */
export function assertStatus(action: () => unknown, status: Status): void {
  assert.throws(action, (error) => {
    assert.ok(error instanceof NativeError, String(error));
    assert.equal(error.code, status, error.message);
    return true;
  });
}

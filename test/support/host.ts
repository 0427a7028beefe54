/**
 * Under `test:platforms`, a test runs as a guest: emulated, or on an old Deno. It leaves
 * compiling and generating to the host, through files, as Wine cannot wait for Linux programs.
 */

import { existsSync } from "node:fs";
import { join } from "node:path";

/** The variable that names the folder which the host watches. */
export const MAILBOX_VARIABLE = "FFICALL_TEST_MAILBOX";

/** What the host can do for a guest. */
export type Job = "analyze" | "generate" | "run";

/** A folder that the host also removes. A guest cannot, if it has loaded a DLL from there. */
export const mailbox: string | undefined = Deno.env.get(MAILBOX_VARIABLE);

/** Whether this process has a host. */
export const IS_GUEST: boolean = mailbox !== undefined;

/** Has the host do `job`, and waits for its result. */
export function askHost<T>(job: Job, ...args: unknown[]): T {
  const letter = join(mailbox!, crypto.randomUUID());
  post(`${letter}.question`, { job, args });
  const never = new Int32Array(new SharedArrayBuffer(4));
  while (!existsSync(`${letter}.answer`)) {
    if (!existsSync(mailbox!)) throw new Error("the host has gone");
    Atomics.wait(never, 0, 0, 15);
  }
  const { value, error } = JSON.parse(
    Deno.readTextFileSync(`${letter}.answer`),
  );
  if (error) throw Object.assign(new Error(), error);
  return value;
}

/** Writes a letter so that its reader never sees a part of it. */
export function post(path: string, content: unknown): void {
  Deno.writeTextFileSync(`${path}.draft`, JSON.stringify(content));
  Deno.renameSync(`${path}.draft`, path);
}

/** Looks at the environment and the permissions without asking for one. */

/** The variable's value, or `undefined` if it is empty or may not be read. */
export function readVariable(variable: string): string | undefined {
  const { state } = Deno.permissions.querySync({ name: "env", variable });
  return state === "granted" ? Deno.env.get(variable) || undefined : undefined;
}

/** Whether `--allow-ffi` is not limited to some paths. If it is, any work with a pointer prompts. */
export function hasWholePermission(): boolean {
  return Deno.permissions.querySync({ name: "ffi" }).state === "granted";
}

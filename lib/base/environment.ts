/** Reads environment variables without asking for a permission. */

/** The variable's value, or `undefined` if it is empty or may not be read. */
export function readVariable(variable: string): string | undefined {
  const { state } = Deno.permissions.querySync({ name: "env", variable });
  return state === "granted" ? Deno.env.get(variable) || undefined : undefined;
}

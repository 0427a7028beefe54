/** Runs in the guest: loads a test file, less the tests that cannot apply there. */

/** Why to skip tests, by their names. */
type Reasons = Readonly<Record<string, string>>;

/** The parts of a call of `Deno.test`, in any of its forms, as one definition. */
function definitionOf(parts: unknown[]): Deno.TestDefinition {
  return Object.assign(
    // Old Denos have the sanitizers on unless a test says otherwise.
    { sanitizeOps: false, sanitizeResources: false },
    ...parts.map((part) =>
      typeof part === "string"
        ? { name: part }
        : typeof part === "function"
        ? { fn: part }
        : part
    ),
  );
}

/**
 * Loads the file at `url`. Each name in `own` must be one of its tests, or `*` for all;
 * those in `common` may be in any file.
 */
export async function loadTests(
  url: string,
  own: Reasons,
  common: Reasons,
): Promise<void> {
  const { test } = Deno;
  const skip = (name: string, reason: string) =>
    test(`${name} (skipped: ${reason})`, { ignore: true }, () => {});
  if ("*" in own) return skip("the whole file", own["*"]);

  const unused = new Set(Object.keys(own));
  Object.assign(Deno, {
    test(...parts: unknown[]) {
      const definition = definitionOf(parts);
      const { name } = definition;
      const reason = own[name] ?? common[name];
      unused.delete(name);
      if (reason === undefined) test(definition);
      else skip(name, reason);
    },
  });
  await import(url);
  if (unused.size > 0) {
    throw new Error(`there is no such test to skip: ${[...unused].join("; ")}`);
  }
}

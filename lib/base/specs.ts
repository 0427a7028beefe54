/** Knows which spec each binding came from, for errors whose cure lies there. */

/** The specs' file names, by the URL of the folder that they were generated into. */
const specs = new Map<string, string>();

/** Notes that the module at `url`, and those beside it, came from `spec`. */
export function noteSpec(url: string, spec: string): void {
  specs.set(url.slice(0, url.lastIndexOf("/") + 1), spec);
}

/** The spec of the binding whose code is running. The stack says which, at no cost to a call. */
export function runningSpec(): string | undefined {
  for (const frame of new Error().stack?.split("\n") ?? []) {
    const spec = specs.get(/\w+:\/\/.*\//.exec(frame)?.[0] ?? "");
    if (spec !== undefined) return spec;
  }
}

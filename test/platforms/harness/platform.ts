/** What the harness needs to know of a system that is not this one. */

/** A Deno that is set up and ready to run tests. */
export interface Guest {
  /** The command that runs it. */
  readonly deno: readonly string[];
  /** Its variables. */
  readonly env?: Readonly<Record<string, string>>;
  /** What stands in for the host's tools of these names, such as `cc`. */
  readonly tools?: Readonly<Record<string, (args: string[]) => string[]>>;
  /** How it names the host's files, if it has other names for them. */
  readonly paths?: PathNames;
}

/** Translates paths. */
export interface PathNames {
  toGuest(path: string): string;
  /** Leaves a text that is no path of the guest as it is. */
  toHost(text: string): string;
}

/** Why tests cannot apply: by their file, and then by their name. `*` stands for any. */
export type Skips = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** A system, and what is tested there. */
export interface Platform {
  /** Its name on the command line and in the output. */
  readonly name: string;
  /** Test files and folders of them, from `test/`. */
  readonly tests: readonly string[];
  readonly skips: Skips;
  /** Downloads and builds what the cache lacks. */
  setUp(): Guest;
}

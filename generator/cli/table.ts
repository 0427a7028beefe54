/** The subcommands. Each is imported only when it is used, so that none slows the others. */

import type { Command } from "./command.ts";

/** A row of the table. */
export interface Entry {
  readonly summary: string;
  readonly load: () => Promise<{ default: Command }>;
}

/** Every subcommand, in the order that the help lists them. */
export const COMMANDS: Readonly<Record<string, Entry>> = {
  init: {
    summary: "Write a starter spec",
    load: () => import("./commands/init.ts"),
  },
  generate: {
    summary: "Turn a spec into a TypeScript binding",
    load: () => import("./commands/generate.ts"),
  },
  verify: {
    summary: "Prove a spec against the real headers and library",
    load: () => import("./commands/verify.ts"),
  },
  import: {
    summary: "Draft a spec from a C header",
    load: () => import("./commands/import.ts"),
  },
  lsp: {
    summary: "Serve an editor: errors, hover, definitions and completion",
    load: () => import("./commands/lsp.ts"),
  },
};

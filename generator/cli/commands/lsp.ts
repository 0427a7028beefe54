/** `fficall lsp`: serves an editor. */

import { z } from "zod";
import { hidingVariables } from "../../environment.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  usage: ["lsp [--stdio]"],
  arguments: [],
  options: {
    stdio: { help: "Talk over standard input and output, as it does anyway" },
  },
  examples: {
    "lsp": "What to give an editor as the language server for .ffi files.",
  },
  schema: z.object({ stdio: z.boolean().optional() }),
  async run() {
    // Without this, the server would find out only when it first needs an include.
    Deno.statSync(".");
    const { serve } = await hidingVariables(() =>
      import("../../lsp/server.ts")
    );
    return serve();
  },
});

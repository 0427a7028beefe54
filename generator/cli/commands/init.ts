/** `fficall init`: writes a starter spec. */

import { dirname } from "node:path";
import { z } from "zod";
import { CommandError, defineCommand } from "../command.ts";

const schema = z.object({
  name: z.string("the library's NAME is missing")
    .overwrite((name) => name.replace(/\.ffi$/, ""))
    .regex(
      /^[A-Za-z][\w.+-]*$/,
      "NAME is a library's name, such as `zlib`, and starts with a letter",
    ),
  out: z.string().optional(),
});

export default defineCommand({
  usage: ["init NAME [--out SPEC]"],
  arguments: ["name"],
  options: {
    out: {
      short: "o",
      value: "SPEC",
      help: "The file to write; the default is NAME.ffi",
    },
  },
  examples: {
    "init zstd": "Writes zstd.ffi, for the library libzstd.",
    "init zstd --out specs/zstd/zstd.ffi":
      "Writes it where a bare `fficall generate` finds it.",
  },
  schema,
  run({ name, out = `${name}.ffi` }) {
    Deno.mkdirSync(dirname(out), { recursive: true });
    try {
      Deno.writeTextFileSync(out, starterSpec(name), { createNew: true });
    } catch (error) {
      if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
      throw new CommandError(
        `\`${out}\` already exists`,
        "edit it, or name another file with `--out`",
      );
    }
    console.log(
      `Wrote ${out}. Edit it, then run: fficall generate ${out} --out ${name}`,
    );
    return 0;
  },
});

function starterSpec(name: string): string {
  const stem = name.replace(/^lib(?=[A-Za-z])/, "");
  const id = stem.replace(/\W/g, "_");
  return `"Bindings for ${name}."
library ${id} {
  // The file names to try, in order. Without its development package, a Linux
  // library has only a numbered name: \`ldconfig -p | grep lib${stem}\` shows it.
  linux 'lib${stem}.so', 'lib${stem}.so.1';
  darwin 'lib${stem}.dylib';
  windows '${stem}.dll';
  header '${stem}.h';
  prefix '${id}_';
}

// These declarations are examples. Replace them with the header's prototypes.

"A function loses the prefix: this one is \`version()\`."
String ${id}_version(void);

"A class wraps a pointer: \`using thing = Thing.new('name')\`."
class Thing = ${id}_thing_t {
  @release void ${id}_thing_destroy(self);

  "\`unowned\` says that the caller must free the result."
  unownedNew: @throws(null) Thing ${id}_thing_create(String name);

  "The length is filled in: \`thing.write(bytes)\`."
  int ${id}_thing_write(self, const uint8_t *data, @length(data) size_t size);

  "Out-parameters are returned: \`const { width, height } = thing.getSize()\`."
  void ${id}_thing_get_size(self, @out int *width, @out int *height);
}
`;
}

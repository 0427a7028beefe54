/** `generate` refuses a `use` whose module is missing, stale or another's. */

import assert from "node:assert/strict";
import { generate, SpecError } from "../../../generator/mod.ts";
import { entryAt } from "../../../generator/output/files.ts";
import { scratchFolder } from "./scratch.ts";

const INK = "library ink {} struct Drop { int size; };";

/** A folder with `ink.ffi` and its binding. */
async function desk() {
  const folder = scratchFolder({ "ink.ffi": INK });
  const make = (name: string) =>
    generate({ spec: folder.at(`${name}.ffi`), out: folder.at(name) });
  await make("ink");
  /** What is wrong with a spec that takes `used` from `module`. */
  const problems = async (module = "../ink/mod.ts", used = "ink.ffi") => {
    folder.write("pen.ffi", `library pen {} use '${used}' from '${module}';`);
    try {
      await make("pen");
      return "";
    } catch (error) {
      if (!(error instanceof SpecError)) throw error;
      return error.diagnostics.map(({ message, hint }) => `${message}; ${hint}`)
        .join("\n");
    }
  };
  return { ...folder, make, problems };
}

Deno.test("a missing module is named, with the path that was meant or the command that makes it", async () => {
  using folder = await desk();
  for (
    const [module, expected] of [
      [
        "../well/mod.ts",
        /is missing.*run `fficall generate \S*ink.ffi --out \S*well`/,
      ],
      ["./ink/mod.ts", /is missing.*did you mean '..\/ink\/mod.ts'/],
      ["../ink", /is missing.*did you mean '..\/ink\/mod.ts'/],
      ["../ink/", /is missing.*did you mean '..\/ink\/mod.ts'/],
    ] as const
  ) assert.match(await folder.problems(module), expected);
  assert.equal(entryAt(folder.at("pen")), undefined);
  assert.equal(await folder.problems(folder.at("ink/mod.ts")), "");
  assert.equal(await folder.problems("ink-from-an-import-map"), "");
});

Deno.test("a module is stale after a change of a declaration, but not of a text or the layout", async () => {
  using folder = await desk();
  folder.write(
    "ink.ffi",
    `// Ink.\r\n${INK.replace("int", '\n"Its size." int')}`,
  );
  assert.equal(await folder.problems(), "");
  folder.write("ink.ffi", INK.replace("int", "long"));
  assert.match(
    await folder.problems(),
    /is stale.*another version of.*--out \S*ink`/,
  );
  await folder.make("ink");
  assert.equal(await folder.problems(), "");
});

Deno.test("a module is stale if a spec that its own uses has changed", async () => {
  using folder = await desk();
  folder.write(
    "well.ffi",
    "library well {} use 'ink.ffi' from '../ink/mod.ts';",
  );
  await folder.make("well");
  folder.write("ink.ffi", `${INK} const int FULL = 1;`);
  await folder.make("ink");
  assert.match(
    await folder.problems("../well/mod.ts", "well.ffi"),
    /^`\S*well.mod.ts` is stale[^\n]*$/,
  );
});

Deno.test("a hand-written module is followed to the generated one", async () => {
  using folder = await desk();
  folder.write("mine.ts", 'export * from "./more.ts";');
  folder.write(
    "more.ts",
    'export * from "./mine.ts"; export * from "./ink/mod.ts";',
  );
  assert.equal(await folder.problems("../mine.ts"), "");
  folder.write("ink.ffi", `${INK} int ink_level(void);`);
  assert.match(await folder.problems("../mine.ts"), /ink.mod.ts` is stale/);
  Deno.removeSync(folder.at("ink"), { recursive: true });
  assert.match(await folder.problems("../mine.ts"), /is missing.*ink.mod.ts/);
});

Deno.test("another library's module is refused, and so is one without a stamp", async () => {
  using folder = await desk();
  folder.write("oil.ffi", "library oil {}");
  await folder.make("oil");
  assert.match(await folder.problems("../oil/mod.ts"), /the binding of `oil`/);
  const text = Deno.readTextFileSync(folder.at("ink/mod.ts"));
  folder.write("ink/mod.ts", text.replaceAll("\n", "\r\n"));
  assert.equal(await folder.problems(), "");
  folder.write("ink/mod.ts", text.replace(/\/\/ Spec: .*/, ""));
  assert.match(await folder.problems(), /by an earlier fficall/);
});

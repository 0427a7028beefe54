/** Builds bindings that use one another, each with its own C library and copy of the runtime. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { generate } from "../../generator/mod.ts";
import { compileC } from "../support/compilers.ts";
import { temporaryFolder } from "../support/folders.ts";
import { deno } from "../support/programs.ts";

/** One library of a family. Its spec needs no library block. */
export interface Member {
  readonly uses?: readonly string[];
  readonly spec: string;
  readonly c?: string;
  /** A hand-written module around its binding, which the later members then import. */
  readonly wrapper?: string;
}

/**
 * Generates the members in order, and imports them. Their C has `header` before it. They are
 * not linked to each other, so a function that is looked up in the wrong one is not found.
 */
export async function bindFamily(
  members: Record<string, Member>,
  header: string = "",
) {
  const folder = temporaryFolder();
  const modules = [];
  const moduleOf = (name: string) =>
    members[name].wrapper ? `../${name}.ts` : `../${name}/mod.ts`;
  for (
    const [name, { uses = [], spec, c, wrapper }] of Object.entries(members)
  ) {
    if (c) compileC(header + c, join(folder, `lib${name}.so`));
    if (wrapper) Deno.writeTextFileSync(join(folder, `${name}.ts`), wrapper);
    const path = join(folder, `${name}.ffi`);
    Deno.writeTextFileSync(
      path,
      [
        `library ${name} { linux '../lib${name}.so'; darwin '../lib${name}.so'; }`,
        ...uses.map((each) => `use '${each}.ffi' from '${moduleOf(each)}';`),
        spec,
      ].join("\n"),
    );
    await generate({ spec: path, out: join(folder, name) });
    const url = pathToFileURL(join(folder, name, "mod.ts"));
    modules.push([name, await import(url.href)]);
  }
  return { folder, ...Object.fromEntries(modules) };
}

/** Holds a family's generated code to Deno's three tools, and `program` beside it to the first. */
export function assertClean(cwd: string, program: string = ""): void {
  const files = [...Deno.readDirSync(cwd)].filter((each) => each.isDirectory)
    .flatMap(({ name: folder }) =>
      [...Deno.readDirSync(join(cwd, folder))].filter((each) => each.isFile)
        .map(({ name }) => join(folder, name))
    );
  Deno.writeTextFileSync(join(cwd, "program.ts"), program);
  for (const tool of [["check", "program.ts"], ["lint"], ["fmt", "--check"]]) {
    const { code, stdout, stderr } = deno([...tool, ...files], { cwd });
    assert.equal(code, 0, stdout + stderr);
  }
}

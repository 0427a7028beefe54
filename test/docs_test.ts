/**
 * Runs the examples in the README and docs. On each page, an `ffi` block with a library
 * is generated into a folder of that name, and every `ts` block is a program beside it.
 */

import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { generate } from "../generator/mod.ts";
import { ROOT, temporaryFolder } from "./support/folders.ts";
import { codeIn } from "./support/markdown.ts";
import { deno } from "./support/programs.ts";

const pages = [
  "README.md",
  ...[...Deno.readDirSync(join(ROOT, "docs"))].map(({ name }) => `docs/${name}`)
    .filter((name) => name.endsWith(".md")).sort(),
];
/** Its steps build on each other, so it has a test of its own. */
const TUTORIAL = "docs/tutorial.md";

const read = (page: string) => Deno.readTextFileSync(join(ROOT, page));

const { exports, imports } = JSON.parse(read("deno.json"));
const config = JSON.stringify({
  imports: {
    ...imports,
    ...Object.fromEntries(
      Object.entries<string>(exports).map((
        [name, path],
      ) => [`fficall${name.slice(1)}`, pathToFileURL(join(ROOT, path)).href]),
    ),
  },
});

for (const page of pages.filter((each) => each !== TUTORIAL)) {
  const specs = codeIn(read(page), "ffi").filter((code) =>
    /^library /m.test(code)
  );
  const programs = codeIn(read(page), "ts");
  if (specs.length + programs.length === 0) continue;

  Deno.test(`the examples of ${page} generate, type-check and run`, async () => {
    const cwd = temporaryFolder();
    Deno.writeTextFileSync(join(cwd, "deno.json"), config);
    const files = [];
    for (const code of specs) {
      const [, name] = code.match(/^library (\w+)/m)!;
      const spec = join(cwd, `${name}.ffi`);
      Deno.writeTextFileSync(spec, code);
      await generate({ spec, out: join(cwd, name) });
      files.push(`${name}/mod.ts`);
    }
    const names = programs.map((code, index) => {
      Deno.writeTextFileSync(join(cwd, `example${index}.ts`), code);
      return `example${index}.ts`;
    });
    const checked = deno(["check", ...files, ...names], { cwd });
    assert.equal(checked.code, 0, checked.stderr);
    for (const name of names) {
      const { code, stderr } = deno(["run", "-A", name], { cwd });
      assert.equal(code, 0, `${name}\n${stderr}`);
    }
  });
}

Deno.test("every link in the docs leads to a file, and to a heading in it", () => {
  const anchors = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
    );
  for (const page of pages) {
    const prose = read(page).replace(/^```.*?^```|`[^`\n]*`/gms, "");
    for (
      const [, path, anchor] of prose.matchAll(
        /\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g,
      )
    ) {
      const target = path === "" ? page : join(dirname(page), path);
      assert.doesNotThrow(
        () => Deno.statSync(join(ROOT, target)),
        `${page} links to ${path}`,
      );
      if (anchor) {
        assert.ok(
          anchors(target).includes(anchor),
          `${page} links to ${path}#${anchor}`,
        );
      }
    }
  }
});

Deno.test("the README links to every page", () => {
  assert.deepEqual(
    pages.slice(1).filter((page: string) =>
      !read("README.md").includes(`(${page}`)
    ),
    [],
  );
});

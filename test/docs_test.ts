/**
 * Runs the examples in the README and docs. On each page, an `ffi` block with a library
 * is generated into a folder of that name, and verified if it names a header; one with
 * no library continues the one before. Every `ts` block is a program beside them, and
 * the `c` blocks make `libdemo.so` if a spec names that.
 */

import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ANNOTATIONS } from "../generator/check/vocabulary.ts";
import { generate, verify } from "../generator/mod.ts";
import { assertOutputs, assertSignatures } from "./docs/shown.ts";
import { build, LIBC } from "./support/bind.ts";
import { compileC } from "./support/compilers.ts";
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

/** A page's specs by their libraries' names. */
function specsOn(page: string): Map<string, string> {
  const specs = new Map<string, string>();
  let name;
  for (const code of codeIn(read(page), "ffi")) {
    name = code.match(/^library (\w+)/m)?.[1] ?? name;
    assert.ok(name, `the first spec of ${page} has no library`);
    specs.set(name, (specs.get(name) ?? "") + code);
  }
  return specs;
}

for (const page of pages.filter((each) => each !== TUTORIAL)) {
  const specs = specsOn(page);
  const programs = codeIn(read(page), "ts");
  if (specs.size + programs.length === 0) continue;

  Deno.test(`the examples of ${page} generate, type-check and do what they show`, async () => {
    const cwd = temporaryFolder({ "deno.json": config });
    const files = [];
    if (read(page).includes("libdemo.so")) {
      compileC(codeIn(read(page), "c").join(""), join(cwd, "libdemo.so"));
    }
    for (const [name, code] of specs) {
      const spec = join(cwd, `${name}.ffi`);
      Deno.writeTextFileSync(spec, code);
      await generate({ spec, out: join(cwd, name) });
      if (/\bheader '/.test(code)) {
        const { mismatches } = await verify({ spec });
        assert.deepEqual(mismatches.map((each) => each.message), []);
      }
      assertSignatures(code, join(cwd, name, "mod.ts"));
      files.push(`${name}/mod.ts`);
    }
    const names = programs.map((code, index) => {
      Deno.writeTextFileSync(join(cwd, `example${index}.ts`), code);
      return `example${index}.ts`;
    });
    const checked = deno(["check", ...files, ...names], { cwd });
    assert.equal(checked.code, 0, checked.stderr);
    // `test:platforms` runs that one, under Wine.
    if (page === "docs/windows.md") return;
    names.forEach((name, index) => assertOutputs(name, programs[index], cwd));
  });
}

Deno.test("an example that shows something else than it does is caught", async () => {
  const code = "console.log(1); // 1\nconsole.log([2]);\n// [ 1 ]\n";
  const cwd = temporaryFolder({ "example0.ts": code });
  assert.throws(
    () => assertOutputs("example0.ts", code, cwd),
    /prints: \[ 2 \]/,
  );

  const spec = "String getenv(String name); // → getenv(name: string): string";
  const module = join(await build(LIBC + spec), "mod.ts");
  assert.throws(
    () => assertSignatures(spec, module),
    /gives: .*string \| null/,
  );
});

Deno.test("each annotation is in the reference, and in an example", () => {
  const examples = pages.flatMap((page) => codeIn(read(page), "ffi")).join("");
  for (const text of [read("docs/annotations.md"), examples]) {
    const missing = Object.keys(ANNOTATIONS)
      .filter((name) => !new RegExp(`@${name}\\b`).test(text));
    assert.deepEqual(missing, []);
  }
});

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

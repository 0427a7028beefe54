/**
 * Follows docs/tutorial.md in an empty folder. An `sh` block is run, and the `text` block
 * after it is part of its output, with `…` for anything. A `ts` block is saved under the
 * name in its first line, a `diff` edits the spec, and an `ffi` block quotes it.
 */

import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { ROOT, temporaryFolder } from "./support/folders.ts";
import { blocksIn } from "./support/markdown.ts";
import { deno, run } from "./support/programs.ts";

const page = Deno.readTextFileSync(join(ROOT, "docs/tutorial.md"));
const blocks = blocksIn(page);

/** A diff's lines without their marks, less those marked `dropped`. */
function side(diff: string, dropped: string): string {
  return diff.trimEnd().split("\n").filter((line) => line[0] !== dropped)
    .map((line) => line.slice(1)).join("\n");
}

Deno.test("the tutorial's steps do what it says", () => {
  const [cwd, tools] = [temporaryFolder(), temporaryFolder()];
  const installed = deno(
    `install -g -A -n fficall -c deno.json generator/main.ts --root`.split(" ")
      .concat(tools),
    { cwd: ROOT },
  );
  assert.equal(installed.code, 0, installed.stderr);
  const PATH = [
    join(tools, "bin"),
    dirname(Deno.execPath()),
    Deno.env.get("PATH"),
  ].join(":");
  const spec = join(cwd, "zstd.ffi");
  const programs: string[] = [];

  let output = "";
  blocks.forEach(({ language, code }, index) => {
    if (language === "sh") {
      const result = run("sh", ["-ec", code], { cwd, env: { PATH } });
      output = result.stdout + result.stderr;
      const fails = /^error: /m.test(blocks[index + 1]?.code ?? "");
      assert.equal(result.code, fails ? 1 : 0, code + output);
    } else if (language === "text") {
      const parts = code.trimEnd().split("…").map(RegExp.escape);
      assert.match(output, new RegExp(`^${parts.join(".*")}$`, "m"));
    } else if (language === "ts") {
      programs.push(/^\/\/ (\S+)/.exec(code)![1]);
      Deno.writeTextFileSync(join(cwd, programs.at(-1)!), code);
    } else if (language === "diff") {
      const parts = Deno.readTextFileSync(spec).split(side(code, "+"));
      assert.equal(parts.length, 2, code);
      Deno.writeTextFileSync(spec, parts.join(side(code, "-")));
    } else {
      assert.equal(language, "ffi");
      assert.ok(Deno.readTextFileSync(spec).includes(code), code);
    }
  });
  assert.match(output, /agrees with zstd.h/);
  const checked = deno(["check", ...programs], { cwd });
  assert.equal(checked.code, 0, checked.stderr);
});

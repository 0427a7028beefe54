/** Each command runs with the permissions that the docs give, and with no fewer. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { COMMANDS } from "../../generator/cli/table.ts";
import { temporaryFolder } from "../support/folders.ts";
import { deno, MAIN } from "../support/programs.ts";
import { GOODBYE, section } from "./manual.ts";

const SPEC = `
library c {
  linux 'libc.so.6'; darwin 'libSystem.B.dylib';
  header 'stdlib.h'; headerdirs 'v*/include';
}
int abs(int n);
`;

/** A command line for each row of the table. They run in this order, in one folder. */
const LINES: Record<string, string> = {
  "init": "init z",
  "generate": "generate c.ffi --out c",
  "generate --check": "generate c.ffi --out c --check",
  "verify": "verify c.ffi",
  "import": "import c.h --library c --out draft.ffi",
  "lsp": "lsp",
};

const folder = temporaryFolder();
Deno.writeTextFileSync(join(folder, "c.ffi"), SPEC);
Deno.writeTextFileSync(join(folder, "c.h"), "int abs(int n);\n");

function documented(use: string): string[] {
  const row = section("Permissions").split("\n")
    .find((line) => line.startsWith(`| \`${use}\` `));
  assert.ok(row, `docs/install.md gives no permissions for ${use}`);
  return row.match(/--allow-[^ `]+/g) ?? [];
}

async function fficall(line: string, flags: string[]) {
  const child = new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      ...flags,
      MAIN,
      ...line.split(" "),
    ],
    cwd: folder,
    stdin: "piped",
    stdout: "null",
    stderr: "piped",
  }).spawn();
  const input = child.stdin.getWriter();
  await input.write(new TextEncoder().encode(GOODBYE));
  const { code, stderr } = await child.output();
  await input.close();
  return { code, stderr: new TextDecoder().decode(stderr) };
}

Deno.test("every command has its permissions tested, and none for its help", () => {
  for (const name of Object.keys(COMMANDS)) {
    assert.ok(name in LINES, name);
    const { code, stderr } = deno([
      "run",
      MAIN,
      name,
      "--help",
    ]);
    assert.equal(code, 0, stderr);
  }
});

for (const [use, line] of Object.entries(LINES)) {
  Deno.test(`${use} needs just what the docs say, and names what it lacks`, async () => {
    const flags = documented(use);
    for (const flag of flags) {
      const rest = flags.filter((each) => each !== flag);
      const { code, stderr } = await fficall(line, rest);
      assert.equal(code, 1, `without ${flag}: ${stderr}`);
      assert.match(stderr, new RegExp(`hint: .*\`${flag.split("=")[0]}\``));
    }
    const { code, stderr } = await fficall(line, flags);
    assert.equal(code, 0, stderr);
  });
}

Deno.test("generate can be limited to writing its own folder", async () => {
  const flags = ["--allow-read", "--allow-write=limited"];
  const { code, stderr } = await fficall("generate c.ffi -o limited", flags);
  assert.equal(code, 0, stderr);
  assert.ok(Deno.statSync(join(folder, "limited/mod.ts")).isFile);
});

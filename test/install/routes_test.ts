/** Both ways to install, by the commands that the docs give. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { LIBC } from "../support/bind.ts";
import manifest from "../../deno.json" with { type: "json" };
import { namesUnder } from "../../generator/output/files.ts";
import { blocks, Desk, GOODBYE } from "./manual.ts";

/** Uses every export. A type that had become `any` would fail the check. */
const PROGRAM = `
import { FFIArray, Handle, Library } from "fficall";
import { Format, ImageSurface } from "fficall/cairo";
import "fficall/cli";
import { parseSignature } from "fficall/generator";
import { compress } from "fficall/lz4";
import * as copied from "./copied/mod.ts";
import * as shared from "./shared/mod.ts";

using surface = ImageSurface.new(Format.ARGB32, 3, 2);
console.log(JSON.stringify([
  surface instanceof Handle && surface.getWidth(),
  FFIArray.create("int", 4).length,
  parseSignature("int abs(int n)").name,
  copied.FFIArray === FFIArray && copied.strlen("é"),
  shared.library instanceof Library && shared.strlen("abc"),
]));

export function mistakes(): void {
  // @ts-expect-error: not a number
  FFIArray.create("int", "4");
  // @ts-expect-error: not a number
  ImageSurface.new(Format.ARGB32, "3", 2);
  // @ts-expect-error: not a text
  parseSignature(1);
  // @ts-expect-error: not data
  compress(1);
}
`;

/** Takes and gives the shipped binding's objects. */
const USER_SPEC = `
library user { linux 'libcairo.so.2'; darwin 'libcairo.2.dylib'; brew 'cairo'; }
width: int cairo_image_surface_get_width(ImageSurface surface);
unownedOn: cairo_t *cairo_create(Surface target);
`;

const USER = `
import { Context, Format, ImageSurface } from "fficall/cairo";
import { on, width } from "./user/mod.ts";

using surface = ImageSurface.new(Format.ARGB32, 3, 2);
using context: Context = on(surface)!;
console.log(\`\${width(surface)} \${context instanceof Context}\`);
`;

/** Generates bindings with the installed `command`, and runs them beside every export. */
function assertUsable(desk: Desk, command: string): void {
  const shell = (script: string): string => desk.shell(desk.project, script);
  assert.equal(shell(`${command} --version`), `fficall ${manifest.version}\n`);
  desk.write("c.ffi", `${LIBC}size_t strlen(String text);`);
  shell(`${command} generate c.ffi --out copied`);
  shell(`${command} generate c.ffi --out shared --runtime fficall`);

  desk.write("main.ts", blocks("From a clone", "ts")[0]);
  assert.equal(shell("deno run --allow-ffi main.ts"), "It works.\n");
  desk.write("all.ts", PROGRAM);
  assert.deepEqual(
    JSON.parse(shell("deno run --check --allow-ffi all.ts")),
    [3, 4, "abs", 2, 3],
  );

  desk.write("user.ts", USER);
  for (const use of ["use cairo;", "use cairo from 'fficall/cairo';"]) {
    desk.write("user.ffi", use + USER_SPEC);
    shell(`${command} generate user.ffi --out user`);
    assert.equal(shell("deno run --check --allow-ffi user.ts"), "3 true\n");
  }
}

/** Each subcommand is loaded on demand, so each could lack a file of its own. */
function assertOtherCommandsRun(desk: Desk, command: string): void {
  const shell = (script: string): string => desk.shell(desk.project, script);
  desk.write("a.h", "int abs(int n);\n");
  desk.write("goodbye", GOODBYE);
  assert.match(shell(`${command} import a.h -l c -o a.ffi`), /1 function/);
  assert.match(shell(`${command} verify a.ffi`), /agrees with/);
  // Input that stays open, as its end would be taken for an editor that has crashed.
  const lsp =
    `mkfifo input; exec 3<>input; cat goodbye >&3; ${command} lsp <&3`;
  assert.equal(shell(`${lsp} >/dev/null; echo $?`), "0\n");
}

Deno.test("a clone installs the command, and a project imports from it", () => {
  const desk = new Desk();
  desk.shell(desk.clone, blocks("From a clone", "sh")[0]);
  desk.shell(desk.project, "fficall init z; fficall generate z.ffi --out z");
  desk.write("deno.json", blocks("From a clone", "json")[0]);
  assertUsable(desk, "fficall");
});

Deno.test("the package works without the clone, and generates the same bytes", () => {
  const desk = new Desk();
  const [pack, install, help] = blocks("From a package", "sh");
  desk.shell(desk.clone, pack);
  desk.shell(desk.project, install);
  const generate = "generate c.ffi --out copied";
  const moved = join(desk.root, "moved");
  Deno.renameSync(desk.clone, moved);

  assert.match(desk.shell(desk.project, help), /^Usage:/m);
  const command = help.replace(" --help\n", "");
  assertUsable(desk, command);
  desk.shell(
    desk.project,
    `deno run -A ../moved/generator/main.ts ${generate} --check`,
  );
  assertOtherCommandsRun(desk, command);

  const files = namesUnder(join(desk.project, "node_modules/fficall"));
  assert.ok(files.includes("LICENSE"));
  assert.deepEqual(files.filter(isUnwanted), []);
});

Deno.test("JSR would take the package, with no slow types, tests or pictures", () => {
  const desk = new Desk();
  const output = desk.shell(desk.clone, "deno publish --dry-run 2>&1");
  const files = [...output.matchAll(/^ +file:.*?\/fficall\/(\S+) \(/gm)]
    .map(([, name]) => name);
  assert.ok(files.includes("LICENSE") && files.includes("lib/mod.ts"), output);
  assert.deepEqual(files.filter(isUnwanted), []);
});

Deno.test("with only npx, an alias is the command", () => {
  const desk = new Desk();
  const [alias] = blocks("With only Node", "sh");
  const script = `shopt -s expand_aliases\n${alias}cd ../project
    fficall init z
    fficall generate z.ffi --out z`;
  assert.match(desk.shell(desk.clone, script), /^Generated z from z.ffi/m);
});

function isUnwanted(name: string): boolean {
  return /^(test|scripts|examples)\/|\.(png|svg|pdf)$/.test(name);
}

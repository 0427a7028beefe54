/** Help, and wrong command lines. */

import assert from "node:assert/strict";
import { parseInput } from "../../../generator/cli/arguments.ts";
import { UsageError } from "../../../generator/cli/command.ts";
import { COMMANDS } from "../../../generator/cli/table.ts";
import manifest from "../../../deno.json" with { type: "json" };
import { ROOT } from "../../support/folders.ts";
import { fficall } from "./fficall.ts";

Deno.test("--help and --version need no permission", () => {
  const help = fficall(ROOT, "--help", []);
  assert.equal(help.code, 0);
  for (const name of Object.keys(COMMANDS)) {
    assert.match(help.stdout, new RegExp(`^  ${name} `, "m"));
  }
  const { stdout } = fficall(ROOT, "--version", []);
  assert.equal(stdout, `fficall ${manifest.version}\n`);
});

for (const [name, { load }] of Object.entries(COMMANDS)) {
  Deno.test(`${name} --help shows examples that are valid`, async () => {
    const { default: command } = await load();
    const { code, stdout } = fficall(ROOT, `${name} --help`);
    assert.equal(code, 0);
    assert.notDeepEqual(command.examples, {});
    for (const example of Object.keys(command.examples)) {
      assert.ok(stdout.includes(`fficall ${example}`));
      parseInput(command, example.replaceAll("'", "").split(" ").slice(1));
    }
  });
}

Deno.test("a wrong command line exits with 2 and says what was meant", () => {
  const cases = {
    "": /Usage:/,
    "generat": /unknown command `generat`\n.*did you mean `generate`\?\n$/,
    "constructor": /unknown command.*\n.*see `fficall --help`\n$/,
    "zlib.ffi": /did you mean `fficall generate zlib.ffi --out DIR`/,
    "--verison": /did you mean `--version`/,
    "generate a.ffi": /`--out DIR` is missing\n.*generate --help`\n$/,
  };
  for (const [line, expected] of Object.entries(cases)) {
    const { code, stdout, stderr } = fficall(ROOT, line);
    assert.deepEqual({ code, stdout }, { code: 2, stdout: "" });
    assert.match(stderr, expected);
  }
});

Deno.test("each mistake in the options has its own message", async () => {
  const { default: command } = await COMMANDS.generate.load();
  const cases = {
    "a --otu b": /did you mean `--out`/,
    "a --output b": /did you mean `--out`/,
    "a --out": /`--out` needs a value/,
    "a --out=": /`--out` needs a value/,
    "a --out --check": /`--out` needs a value/,
    "a -o b --out c": /`--out` is given twice/,
    "a b": /unexpected argument `b`/,
    "--check=yes": /takes no value/,
    "--out b": /needs a spec/,
    "--check --watch": /cannot be used together/,
  };
  for (const [line, expected] of Object.entries(cases)) {
    assert.throws(
      () => parseInput(command, line.split(" ")),
      (error) =>
        error instanceof UsageError &&
        expected.test(`${error.message} ${error.hint}`),
      line,
    );
  }
});

Deno.test("an option may be spelled in any of the usual ways", async () => {
  const { default: command } = await COMMANDS.generate.load();
  const expected = { spec: "a", out: "b", check: false, watch: false };
  for (const line of ["a --out=b", "-o b a", "a -ob", "-out b -- a"]) {
    assert.deepEqual(parseInput(command, line.split(" ")), expected);
  }
});

/** `fficall verify`, as a user runs it. */

import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { compileC } from "../../support/compilers.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { fficall } from "../../support/programs.ts";
import { change, FIXTURE, FOLDER, SPEC, writeSpec } from "./shapes.ts";

function verify(args: string[], env = {}, cwd = FOLDER, permissions = ["-A"]) {
  return fficall(["verify", ...args], { cwd, env }, permissions);
}

const named = (text: string): string => basename(writeSpec(text));

function assertFails(result: ReturnType<typeof verify>, said: RegExp): void {
  assert.match(result.stderr, said);
  assert.deepEqual([result.code, result.stdout], [1, ""]);
}

const libc = (settings: string): string =>
  `library c { linux 'libc.so.6'; darwin 'libSystem.B.dylib'; ${settings} }\n`;

Deno.test("a correct spec gets one line that says what was compared", () => {
  const spec = named(SPEC);
  const permissions = ["read", "write", "env", "run", "ffi"]
    .map((name) => `--allow-${name}`);
  const result = verify([spec, "-I", FIXTURE], {}, FOLDER, permissions);
  assert.deepEqual([result.code, result.stderr], [0, ""]);
  assert.match(
    result.stdout,
    /^spec\d+.ffi agrees with shapes.h and \S+libshapes.so \(24 functions, \d+ types, 16 constants, 3 variables\)\n$/,
  );
});

Deno.test("a mismatch shows its place, its line and the header's declaration", () => {
  const { text, line } = change("double factor", "float factor");
  const spec = named(text);
  assert.deepEqual(verify([spec, `-I${FIXTURE}`]), {
    code: 1,
    stdout: "",
    stderr: `\
${spec}:${line}:26: parameter 2 of \`shape_scale\` is \`double\` in the header, not \`float\`
    void shape_scale(self, float factor, float blur);
                           ^^^^^^^^^^^^
  hint: the header has \`void shape_scale(shape_t *, double, float)\`

error: 1 problem in the spec
`,
  });
});

Deno.test("what is unchecked is in the summary, and fails under --strict", () => {
  const spec = named(change("format, ...", "format, ..., int n").text);
  const { code, stdout, stderr } = verify([spec, "-I", FIXTURE]);
  assert.equal(code, 0);
  assert.match(stderr, /unchecked: the arguments of `shape_log`/);
  assert.match(stdout, /except for 1 unchecked place\n$/);
  assertFails(verify([spec, "-I", FIXTURE, "--strict"]), /unchecked/);
});

Deno.test("without a compiler it says what to install", () => {
  const args = [named(SPEC), "-I", FIXTURE];
  assertFails(
    verify(args, { PATH: temporaryFolder(), CC: "" }),
    /`cc` was not found\n.*install gcc or clang/,
  );
  assertFails(verify(args, { CC: "true" }), /not a C compiler/);
});

Deno.test("without the header it says what to install", () => {
  const spec = change(
    "prefix 'shape_';",
    "prefix 'shape_'; apt 'libshapes2'; pkgconfig 'fficall-shapes';",
  ).text;
  assertFails(
    verify([named(spec)]),
    /`shapes.h` was not found; pkg-config does not know `fficall-shapes`\n.*apt install libshapes-dev.*-I DIR/,
  );
  assertFails(verify([named(libc(""))]), /names no header[^]*header .NAME\.h./);
});

Deno.test("a header that does not compile shows the compiler's words", () => {
  const cwd = temporaryFolder({
    "a.ffi": libc("header 'a.h';"),
    "a.h": "unknown_t f(void);",
  });
  assertFails(verify(["a.ffi"], {}, cwd), /a\.h:1:1: error: .*unknown_t/);
});

Deno.test("without the library it fails, and the runtime's variable finds one", () => {
  const spec = named(SPEC.replaceAll("./libshapes.so", "libnoshapes.so"));
  assertFails(
    verify([spec, "-I", FIXTURE]),
    /no symbol was looked up: libnoshapes.so[^]*FFICALL_SHAPES_PATH/,
  );
  const env = { FFICALL_SHAPES_PATH: join(FOLDER, "libshapes.so") };
  assert.equal(verify([spec, "-I", FIXTURE], env).code, 0);
});

Deno.test("--out is the folder that a ./ name starts from", () => {
  const cwd = temporaryFolder({
    "a.ffi": "library a { linux './a.so'; header 'a.h'; } int one(void);",
    "a.h": "int one(void);",
    "build/x": "",
  });
  compileC("int one(void) { return 1; }", join(cwd, "build/a.so"));
  assertFails(verify(["a.ffi"], {}, cwd), /cannot open the library/);
  assert.equal(verify(["a.ffi", "--out", "build"], {}, cwd).code, 0);
});

Deno.test("settings reach the compiler as they are, and never a shell", () => {
  const value = "$(touch x); `touch y` -o z";
  const header = "-o $(touch w) é.h";
  const cwd = temporaryFolder({
    "my specs/a.ffi":
      libc(`header '${header}'; define 'ON', 'TEXT="${value}"';`) +
      `const String TEXT = '${value}'; const int WHEN_ON = 1;`,
    [`my specs/${header}`]: "#ifdef ON\n#define WHEN_ON 1\n#endif\n",
  });
  const { code, stderr } = verify(["my specs/a.ffi"], {}, cwd);
  assert.equal(code, 0, stderr);
  assert.deepEqual([...Deno.readDirSync(cwd)].map(({ name }) => name), [
    "my specs",
  ]);
});

Deno.test("with no spec it verifies each library, and names an included file", () => {
  const cwd = temporaryFolder({
    "specs/a/a.ffi": libc("header 'string.h';") + "include 'text.ffi';",
    "specs/a/text.ffi": "\nint strlen(String text);",
    "specs/b/b.ffi": libc("header 'stdlib.h';") + "int abs(int n);",
  });
  const { code, stdout, stderr } = verify([], {}, cwd);
  assert.equal(code, 1);
  assert.match(stderr, /^specs.a.text.ffi:2:\d+: `strlen` returns/);
  assert.match(stdout, /^specs.b.b.ffi agrees with stdlib.h/);
  assert.equal(verify([], {}, temporaryFolder()).code, 2);
});

Deno.test("headerdirs finds a header in a folder that a pattern matches", () => {
  const cwd = temporaryFolder({
    "spec/a.ffi": libc("header 'a.h'; headerdirs 'absent', '../v*/include';") +
      "int abs(int n);",
    "v2/include/a.h": "int abs(int);",
  });
  const { code, stderr } = verify(["spec/a.ffi"], {}, cwd);
  assert.equal(code, 0, stderr);
});

Deno.test("flags that pkg-config escapes reach the compiler without the backslashes", () => {
  const cwd = temporaryFolder({
    "a.ffi": libc("header 'a.h'; pkgconfig 'a';") + "const String TEXT = 'x';",
    "a.pc": "Name: a\nDescription: a\nVersion: 1\n" +
      `Cflags: '-Ia & b' '-DQUOTED="x"'\n`,
    "a & b/a.h": "#define TEXT QUOTED\n",
  });
  const { code, stderr } = verify(["a.ffi"], { PKG_CONFIG_PATH: cwd }, cwd);
  assert.equal(code, 0, stderr);
});

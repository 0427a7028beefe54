/** `import` and `verify` for other systems than this one, with clang as the cross compiler. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { importHeader, verify } from "../../../generator/mod.ts";
import { clangName } from "../../support/compilers.ts";
import { temporaryFolder } from "../../support/folders.ts";

const ARM = "aarch64-linux-gnu";
const APPLE = "arm64-apple-macos11";
const MSVC = "x86_64-pc-windows-msvc";
const MINGW = "x86_64-w64-mingw32";

function verifyFor(target: string, spec: string) {
  return verify({ spec, compiler: `${clangName()} --target=${target}` });
}

async function mismatches(target: string, header: string, spec: string) {
  const folder = temporaryFolder({
    "x.h": header,
    "x.ffi": `library x { header 'x.h'; } ${spec}`,
  });
  const report = await verifyFor(target, join(folder, "x.ffi"));
  return report.mismatches.map(({ message }) => message);
}

async function draftFor(target: string, source: string) {
  const folder = temporaryFolder({ "x.h": source });
  const [header, out] = ["x.h", "x.ffi"].map((each) => join(folder, each));
  const draft = await importHeader({ header, library: "x", out, target });
  return { ...draft, ...await verifyFor(target, out) };
}

Deno.test("numbers and texts have the widths and signs of the compiler's system", async () => {
  const header = "long a(void); char b(void); void c(const __WCHAR_TYPE__ *);";
  const faulty = async (target: string, spec: string) =>
    (await mismatches(target, header, spec))
      .map((each) => each.match(/`(\w)`/)![1]).join("");
  const portable = "long a(void); char b(void); void c(WideString s);";
  const fixed = "int64_t a(void); int8_t b(void); void c(String16 s);";
  for (const [target, wrong] of [[ARM, "bc"], [APPLE, "c"], [MSVC, "a"]]) {
    assert.equal(await faulty(target, portable), "", target);
    assert.equal(await faulty(target, fixed), wrong, target);
  }
});

const DISPUTED = `typedef union { char c; int bits : 3; } mixed;
  typedef struct __attribute__((aligned(4))) { char c; } inner;
  typedef struct __attribute__((packed)) { char c; inner in; } outer;`;

Deno.test("a struct that MinGW lays out otherwise than MSVC is a mismatch", async () => {
  assert.deepEqual(await mismatches(MSVC, DISPUTED, DISPUTED), []);
  assert.deepEqual(await mismatches(ARM, DISPUTED, DISPUTED), []);
  assert.ok(
    (await mismatches(MINGW, DISPUTED, DISPUTED))
      .includes("`in` is at offset 1 in the header, not offset 4"),
  );
});

Deno.test("an enum's bit-field is signed on Windows, which MinGW's is not", async () => {
  const source = (bits: number) =>
    `enum level { LOW, HIGH = 3 }; struct s { enum level at : ${bits}; };`;
  for (const target of [ARM, MSVC]) {
    assert.deepEqual(await mismatches(target, source(2), source(2)), []);
  }
  assert.deepEqual(await mismatches(MINGW, source(3), source(3)), []);
  assert.deepEqual(await mismatches(MINGW, source(2), source(2)), [
    "the field `at` is unsigned in the header, and a binding reads it as signed",
  ]);
});

Deno.test("a draft for another system has that system's layouts, or no fields", async () => {
  const header = `${DISPUTED}
    typedef struct { char a : 3; int b : 5; long : 0; long c; } bits;
    long use(mixed *, outer *, bits);`;
  for (const target of [ARM, APPLE, MSVC, MINGW]) {
    const draft = await draftFor(target, header);
    assert.deepEqual(
      [draft.mismatches, draft.functions],
      [[], ["use"]],
      target,
    );
    assert.equal(/^class \w+ = outer/m.test(draft.text), target === MINGW);
    assert.equal(draft.libraryPath, undefined);
    assert.deepEqual(
      draft.unchecked.map(({ message }) => message.split(":")[1]),
      [" the symbols of x"],
    );
  }
});

Deno.test("on Windows, C's calling convention is Microsoft's", async () => {
  const header = `__attribute__((ms_abi)) int ms(int);
    __declspec(dllimport) int __stdcall api(int);
    __declspec(dllimport) extern int level;
    __attribute__((sysv_abi)) int unix_like(int);`;
  for (const target of [MSVC, MINGW]) {
    const draft = await draftFor(target, header);
    assert.deepEqual(draft.functions, ["ms", "api"]);
    assert.deepEqual([draft.variables, draft.mismatches], [1, []]);
    assert.deepEqual(await mismatches(target, header, "int unix_like(int);"), [
      "`unix_like` involves another calling convention than C's in the header",
    ]);
  }
});

Deno.test("a target that Deno does not run on is refused", async () => {
  await assert.rejects(draftFor("i686-linux-gnu", ""), /a system that Deno/);
  await assert.rejects(mismatches("i686-linux-gnu", "", ""), /64-bit/);
});

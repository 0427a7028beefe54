/** Tests the grammar with the tokenizer that VS Code uses, reached through the extension's manifest. */

import assert from "node:assert/strict";
import { join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { ROOT } from "../support/folders.ts";
import manifest from "../../editor/package.json" with { type: "json" };
import { BUILT_IN_TYPES } from "../../generator/check/mod.ts";
import { scanToken } from "../../generator/syntax/lexer.ts";
import { loadSpec } from "../../generator/syntax/load.ts";

const wasm = new URL("onig.wasm", import.meta.resolve("vscode-oniguruma"));
await oniguruma.loadWASM(Deno.readFileSync(wasm));

const [{ scopeName, path }] = manifest.contributes.grammars;
const grammar = (await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () =>
    textmate.parseRawGrammar(
      await Deno.readTextFile(join(ROOT, "editor", path)),
      path,
    ),
}).loadGrammar(scopeName))!;

/** The innermost scope of each character. */
function scopesOf(text: string): string[] {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return Array.from(
      { length: line.length + 1 },
      (_, at) =>
        tokens.findLast(({ startIndex }) => startIndex <= at)!.scopes.at(-1)!,
    );
  });
}

function assertScopes(text: string, expected: Record<string, string>): void {
  const scopes = scopesOf(text);
  const actual = Object.keys(expected).map((word) => [
    word,
    scopes[text.indexOf(word)].replace(/\.ffi$/, ""),
  ]);
  assert.deepEqual(Object.fromEntries(actual), expected);
}

Deno.test("each part of a class has its scope", () => {
  assertScopes(
    `class Ring extends Shape {
      unownedNew: @throws(null, 'no ring') Ring ring_create(self, const double *x, int 0x1F);
      closePath ffiCall: #( void ring_close ( self, nil ) )
    }`,
    {
      class: "storage.type",
      Ring: "entity.name.type",
      Shape: "entity.other.inherited-class",
      unownedNew: "entity.name.function.selector",
      "@throws": "storage.modifier.annotation",
      "no ring": "string.quoted.single",
      ring_create: "entity.name.function",
      self: "variable.language.self",
      const: "storage.modifier",
      double: "support.type.primitive",
      "0x1F": "constant.numeric",
      closePath: "entity.name.function.selector",
      ffiCall: "keyword.other",
      nil: "constant.language",
    },
  );
});

Deno.test("double quotes hold a doc text, except where a value stands", () => {
  assertScopes(
    `"It's ""one""
     text. See: https://example.org/a"
    library z { windows "C:\\dlls\\", 'z.dll'; }
    include "more.ffi";
    const String V = "1.\\"0";
    @requires(n > 0, "too few") void f(int n "a remark", int flags); // the end`,
    {
      "text.": "comment.block.documentation",
      https: "markup.underline.link",
      windows: "support.type.property-name",
      dlls: "string.quoted.double",
      "z.dll": "string.quoted.single",
      include: "keyword.control",
      more: "string.quoted.double",
      "1.": "string.quoted.double",
      "too few": "string.quoted.double",
      "a remark": "comment.block.documentation",
      flags: "source",
      "the end": "comment.line.double-slash",
    },
  );
});

Deno.test("`use` is a keyword only where it brings in a spec", () => {
  assertScopes(`use "ft.ffi" from '../ft/mod.ts';`, {
    use: "keyword.control",
    "ft.ffi": "string.quoted.double",
    from: "keyword.control",
    "mod.ts": "string.quoted.single",
  });
  assertScopes("use cairo;", {
    use: "keyword.control",
    cairo: "entity.name.namespace",
  });
  assertScopes("use: int f(int from);", {
    use: "entity.name.function.selector",
    from: "source",
  });
});

Deno.test("a function's expression is code up to its `;`", () => {
  assertScopes(
    `Surface load(String file) = read(open(file, "rb"),
      unit ? "wide" : NULL);
    unsigned __int64 size(self)
      = measure(self, "bytes");
    "Next." enum E { @since('1.2') E_NEW = 4, "Last." E_LAST }`,
    {
      open: "entity.name.function",
      rb: "string.quoted.double",
      wide: "string.quoted.double",
      __int64: "support.type.primitive",
      bytes: "string.quoted.double",
      "Next.": "comment.block.documentation",
      "@since": "storage.modifier.annotation",
      "Last.": "comment.block.documentation",
    },
  );
});

Deno.test("every built-in type is coloured as one", () => {
  for (const name of BUILT_IN_TYPES) {
    assertScopes(`${name} x;`, { [name]: "support.type.primitive" });
  }
});

Deno.test("the grammar and the lexer agree on what is code in the real specs", () => {
  for (const name of ["cairo", "lz4", "clang"]) {
    const { sources } = loadSpec(join(ROOT, "specs", name, `${name}.ffi`));
    assert(sources.length > 1);
    for (const source of sources) {
      const scopes = scopesOf(source.text);
      let token = scanToken(source, 0);
      for (; token.kind !== "end"; token = scanToken(source, token.span.end)) {
        const scope = scopes[token.span.start];
        const where = `${source.path}, offset ${token.span.start}: ${scope}`;
        assert(!scope.startsWith("comment"), where);
        assert.equal(
          scope.startsWith("string"),
          token.kind === "string",
          where,
        );
      }
    }
  }
});

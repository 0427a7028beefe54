/** Types whose declarations name themselves. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { bind, build, LIBC } from "../support/bind.ts";
import { deno } from "../support/programs.ts";

Deno.test("a struct with an array of its own kind type-checks", async () => {
  const out = await build(`${LIBC}
    struct Tree { int value; Tree *children; @length(children) int count; };`);
  const program = join(out, "..", "program.ts");
  Deno.writeTextFileSync(
    program,
    `import { Tree } from "./out/mod.ts";
    const tree = new Tree({ children: [{ children: [{ value: 7 }] }] });
    console.log(tree.children?.at(0).children?.at(0).value);`,
  );
  const { stdout, stderr } = deno(["run", "-A", "--check", program]);
  assert.equal(stdout, "7\n", stderr);
});

Deno.test("a class that is named like its pointer typedef keeps C's stars", async () => {
  const { Token } = await bind(
    `typedef void *Token;
    class Token = Token {
      Token make(int value);
      int sum(const Token *tokens, @length(tokens) int count);
    }`,
    `void *make(int value) { return (void *)(intptr_t)value; }
    int sum(void **tokens, int count) {
      return count ? (intptr_t)*tokens + sum(tokens + 1, count - 1) : 0;
    }`,
  );
  assert.equal(Token.sum([Token.make(8), Token.make(16)]), 24);
});

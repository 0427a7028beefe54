/** Code that is laid out by patterns is what the formatter makes of it as a whole. */

import assert from "node:assert/strict";
import { format } from "../../generator/emit/format.ts";
import { Layouts } from "../../generator/emit/layout.ts";

/** Each takes a name, and has another layout for a long one. */
const SAMPLES: readonly ((name: string) => string)[] = [
  (name) =>
    `/** Doc with a ( and a }. */\nexport function ${name}(a: ${name}): void {
try {
const ${name}1 = $.check(a, "${name}: a {", 10);

if (!(a instanceof ${name})) {
throw $.fail((a), ${name});
} else {
return a === null ? null : $.keep(${name}, a, "${name}");
}
} finally {
$.leave("é${name}", "it's \\"${name}\\"");
}
}`,
  (name) =>
    `export class ${name} extends ffi.Struct {
static readonly $type = new ffi.Type(this, "${name}", () => [
{ name: "${name}", type: ${name}.$type },
]);

constructor(value?: {
${name}?: number;
}) {
super(${name}.$type, value);
}

/**
 * Doc.
 */
get ${name}(): ${name} {
if (this.a) {
return ${name};
} else if (this.${name} && this.b) {
return this.b;
}
for (const each of ${name}) {
}
}

empty(): void {}
}`,
  (name) =>
    `export enum ${name} {\n/** Doc. */\n${name} = -1,\nB = 20,\n}

export namespace ${name} {\nexport function f(a: ${name}): ${name} {\nreturn a;\n}\n}`,
  (name) => `export type T =\n| { type: "${name}" }\n| { a: ${name} };`,
  (name) => `// deno-fmt-ignore\nconst c = {\n  ${name}:   [1,2],\n};`,
];

Deno.test("a statement is laid out right for names of every length, also from a pattern", () => {
  const layouts = new Layouts();
  for (const sample of SAMPLES) {
    for (let length = 1; length < 90; length += 3) {
      for (const letter of ["A", "B"]) {
        const code = sample(letter.repeat(length));
        assert.equal(`${layouts.of(code)}\n`, format(format(code)));
      }
    }
  }
});

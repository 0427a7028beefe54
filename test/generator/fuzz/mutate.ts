/** Changes the text of a spec in small ways, many of which leave it valid. */

import { ANNOTATIONS } from "../../../generator/check/mod.ts";
import type { Random } from "../../support/random.ts";
import { USE } from "./forms.ts";
import {
  ARGUMENT_WORDS,
  CHARACTERS,
  CONSTANTS,
  DOC_TEXTS,
  NAMES,
  OPERATORS,
  TYPES,
} from "./vocabulary.ts";

const TOKEN = /[\w$]+|\S/g;
const WORD = /(?<![\w$@])[A-Za-z_$][\w$]*/g;
const ANNOTATION = /@\w+(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))?/g;
const TYPE_NAME = /(?<=\b(?:class|struct|union|enum|flags) )[\w$]+/g;
const TYPE_USE =
  /(?<![\w$@])(?:const )?[A-Za-z_][\w$]*(?: \*+| )(?=[\w$]+ ?[,;()[])/g;
const VARIABLE = /(?<=[\w$][ *]+)[A-Za-z_$][\w$]*(?=[,;)[])/g;
const FUNCTION = /(?<=[\w$][ *]+)[A-Za-z_$][\w$]*(?=\()/g;
const RESULT = /(?<=^ *(?:\w+: )?)(?=[\w @*]+\()/gm;
const LINE_START = /(?<=^ *)(?=[\w@])/gm;
/** Where an annotation or a parameter may start. */
const SLOT = /(?<=^ *|[(,:{;] ?)(?=[\w@])/gm;

/** One mutation of one text. */
class Mutation {
  /** The text with its doc texts blanked, so that changes land in code. */
  readonly #code: string;

  constructor(readonly text: string, readonly random: Random) {
    this.#code = text.replace(
      /"[^"]*"|\/\/.*/g,
      (doc) => " ".repeat(doc.length),
    );
  }

  #find(pattern: RegExp, near?: number): RegExpExecArray | undefined {
    const all = [...this.#code.matchAll(pattern)];
    const close = all.filter(({ index }) =>
      Math.abs(index - (near ?? NaN)) < 90
    );
    return this.random.pick(close.length > 0 ? close : all);
  }

  /** Some match of `pattern`, by preference one around the offset `near`. */
  sample(pattern: RegExp, near?: number): string {
    return this.#find(pattern, near)?.[0] ?? "x";
  }

  /** The text with one match of `pattern` replaced. */
  replace(pattern: RegExp, by: (old: string, at: number) => string): string {
    const match = this.#find(pattern);
    if (!match) return this.text;
    const { index, 0: old } = match;
    return this.text.slice(0, index) + by(old, index) +
      this.text.slice(index + old.length);
  }

  /** The text with one match of `pattern` renamed wherever it occurs. */
  rename(pattern: RegExp): string {
    const old = this.sample(pattern);
    const name = this.name();
    return this.text.replace(WORD, (word) => word === old ? name : word);
  }

  name(): string {
    const { random } = this;
    if (random.below(4) > 0) return random.pick(NAMES);
    const word = this.sample(random.pick([WORD, TYPE_NAME, VARIABLE]));
    return random.pick([
      word,
      word.toLowerCase(),
      `${word}_`,
      `check${word}Status`,
    ]);
  }

  type(): string {
    const { random } = this;
    return random.below(2) === 0 ? random.pick(TYPES) : [
      random.pick(["", "", "const "]),
      this.sample(TYPE_NAME),
      random.pick(["", "", " *", " *", " **"]),
    ].join("");
  }

  expression(at: number, depth: number = 2): string {
    const { random } = this;
    const inner = (): string => this.expression(at, depth - 1);
    const variable = (): string => this.sample(VARIABLE, at);
    const leaves = [
      variable,
      variable,
      () => random.pick(CONSTANTS),
      () => random.pick(["result", "result", "self"]),
    ];
    return random.pick(
      depth === 0 ? leaves : [
        ...leaves,
        () => `${inner()} ${random.pick(OPERATORS)} ${inner()}`,
        () => `(${inner()} ${random.pick(OPERATORS)} ${inner()})`,
        () =>
          `${random.pick(["-", "!", "~", "+", `(${this.type()})`])} ${inner()}`,
        () => `(${inner()} ? ${inner()} : ${inner()})`,
        () => `${this.sample(FUNCTION)}(${random.pick(["", "self", inner()])})`,
        () => `${random.pick(leaves)()}->${this.sample(VARIABLE)}`,
        () => `sizeof(${this.type()})`,
      ],
    )();
  }

  annotation(at: number): string {
    const { random } = this;
    const name = random.pick(Object.keys(ANNOTATIONS));
    if (!ANNOTATIONS[name].usage.includes("(")) return `@${name}`;
    const expression = this.expression(at);
    return `@${name}${
      random.pick([
        "",
        `(${expression})`,
        `(${expression})`,
        `(${expression}, ${
          random.pick([
            "errno",
            "GetLastError",
            "'*/ `${x}`'",
            this.expression(at),
          ])
        })`,
        `(${random.pick(ARGUMENT_WORDS)})`,
        `(${this.name()}, ${expression})`,
      ])
    }`;
  }

  /** Parameters whose annotations need each other, which single changes would never reach. */
  group(at: number): string {
    const { random } = this;
    const [p, n] = [this.name(), this.name()];
    const pointer = `${this.type()} *${p}`;
    const integer = random.pick(["int", "size_t", "uint8_t", "long"]);
    const filled = `@filled(${
      random.pick(["result", n, this.expression(at)])
    })`;
    const extra = random.pick([
      "",
      "",
      "@nullable ",
      "@keep ",
      "@out ",
      "@inout ",
    ]);
    return extra + random.pick([
      `${pointer}, @length(${p}) ${integer} ${n}`,
      `${pointer}, @inout @length(${p}) ${integer} *${n}`,
      `@out ${pointer}, @out @length(${p}) ${integer} *${n}`,
      `@size(${n}) ${random.pick(["", filled])} ${pointer}, ${integer} ${n}`,
      `@size(${this.expression(at)}) ${pointer}`,
      `@value(${this.expression(at)}) ${this.type()} ${p}`,
      `@default(${random.pick(CONSTANTS)}) ${this.type()} ${p}`,
      `${this.type()} ${p}, @notifier(${p}) void (*${n})(void *)`,
      `${this.type()} (*${p})(${this.type()} ${n}, ${
        this.annotation(at)
      } ${pointer})`,
      `${this.type()} (*${p})(${pointer}, @length(${p}) ${integer} ${n})`,
      `${integer} (*${p})(@out const void **${n}, @out @length(${n}) size_t *size)`,
      `void (*${p})(@callable ${this.type()} (*${n})(${pointer}))`,
      `@out @callable ${this.type()} (**${p})(${this.type()} ${n})`,
      `${this.type()} (**${p})(void), @length(${p}) ${integer} ${n}`,
    ]);
  }

  declaration(at: number): string {
    const { random } = this;
    const name = (): string => this.name();
    const typed = (): string => `${this.type()} ${name()}`;
    const marked = (): string => `${this.annotation(at)} ${typed()}`;
    return random.pick([
      () => `${typed()};`,
      () => `${typed()}[${random.pick(["", "0", "3", "2][2"])}];`,
      () => `${typed()} : ${random.below(40)};`,
      () => `${typed()}(${random.pick(["", "self", typed(), marked()])});`,
      () => `${typed()}(${typed()}, ..., ${typed()});`,
      () => `const ${typed()} = ${this.expression(at)};`,
      () => `${typed()}(${typed()}) = ${this.expression(at)};`,
      () => `@callable(${this.sample(FUNCTION)}('f')) ${typed()}(${typed()});`,
      () => `@callable ${this.type()} (*${name()})(${marked()});`,
      () => `@callable typedef ${this.type()} (*${name()})(${typed()});`,
      () => `@size(${this.expression(at)}) ${this.type()} *${name()};`,
      () => `unowned${name()}: ${typed()}(@out self, ${typed()});`,
      () => `${this.annotation(at)} typedef ${typed()};`,
      () => `typedef ${typed()};`,
      () => `typedef ${this.type()} (*${name()})(${typed()}, ${typed()});`,
      () => `struct ${name()} = c_${at} { ${typed()}; ${typed()}; }`,
      () => `union { ${typed()}; ${typed()}; };`,
      () =>
        `enum ${name()} { ${name()}, ${name()} = ${random.pick(CONSTANTS)} }`,
      () =>
        `class ${name()} extends ${
          this.sample(TYPE_NAME)
        } { ${typed()}(self); }`,
    ])();
  }
}

const MUTATIONS: readonly ((m: Mutation) => string)[] = [
  (m) => m.replace(/\S/g, () => m.random.pick(["", ...CHARACTERS])),
  (m) => m.text.slice(0, m.random.below(m.text.length)),
  (m) =>
    m.replace(
      TOKEN,
      (old) => m.random.pick(["", `${old} ${old}`, m.sample(TOKEN)]),
    ),
  (m) =>
    m.replace(
      /^.*\S.*\n/gm,
      (old) => m.random.pick(["", old + old, m.sample(/^.*;\n/gm) + old]),
    ),
  (m) =>
    m.replace(
      ANNOTATION,
      (_, at) => m.random.pick(["", m.sample(ANNOTATION), m.annotation(at)]),
    ),
  (m) => m.replace(SLOT, (_, at) => `${m.sample(ANNOTATION, at)} `),
  (m) => m.replace(SLOT, (_, at) => `${m.annotation(at)} `),
  (m) => m.replace(SLOT, (_, at) => `${m.annotation(at)} `),
  (m) =>
    m.replace(
      RESULT,
      (_, at) => `${m.annotation(at)} `,
    ),
  (m) => m.replace(/(?<=@\w+\()[\w$]+/g, (_, at) => m.expression(at)),
  (m) => m.replace(TYPE_USE, () => `${m.type()} `),
  (m) => m.replace(TYPE_USE, () => `${m.type()} `),
  (m) =>
    m.replace(/(?=\);)/g, (_, at) =>
      `, ${
        m.random.pick([
          m.random.pick(CONSTANTS),
          `${m.type()} ${m.name()}`,
          `${
            m.random.pick(["@out", "@inout", "@keep", "@nullable"])
          } ${m.type()} ${m.name()}`,
          `${m.annotation(at)} ${m.type()} ${m.name()}`,
        ])
      }`),
  (m) => m.replace(/\b\d\w*/g, () => m.random.pick(CONSTANTS)),
  (m) => m.replace(/(?=\);)/g, (_, at) => `, ${m.group(at)}`),
  (m) => m.replace(/(?=\);)/g, (_, at) => `, ${m.group(at)}`),
  (m) =>
    m.replace(
      RESULT,
      (_, at) =>
        `@${m.random.pick(["requires", "throws", "length"])}(${
          m.expression(at, 3)
        }) `,
    ),
  (m) => m.replace(/(?<=\))(?=;)/g, (_, at) => ` = ${m.expression(at)}`),
  (m) => m.replace(/(?<=\) = )[^;]*/g, (_, at) => m.expression(at, 3)),
  (m) => m.replace(WORD, () => m.name()),
  (m) => m.rename(TYPE_NAME),
  (m) => m.rename(VARIABLE),
  (m) => m.rename(m.random.pick([FUNCTION, WORD])),
  (m) => m.replace(/(?<=^ *)(\w+: )?(?=[\w@].*;)/gm, () => `${m.name()}: `),
  (m) => m.replace(LINE_START, (_, at) => `${m.declaration(at)}\n`),
  (m) => `${m.text}\n${USE}`,
  (m) => `${m.text}\n${m.declaration(m.text.length)}`,
  (m) =>
    m.replace(
      LINE_START,
      () => `"${m.random.pick(DOC_TEXTS)}${m.random.pick(DOC_TEXTS)}" `,
    ),
];

/** `text` with one random change. */
export function mutate(text: string, random: Random): string {
  return random.pick(MUTATIONS)(new Mutation(text, random));
}

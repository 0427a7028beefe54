/** Explains text that has no place in a spec: preprocessor lines and odd characters. */

import type { Diagnostic, Source } from "../source/source.ts";

const CHARACTER_NAMES = new Map([
  ["’", "curly quote"],
  ["”", "curly quote"],
  ["„", "curly quote"],
  ["‚", "curly quote"],
  ["–", "en dash"],
  ["—", "em dash"],
  ["−", "minus sign"],
  ["…", "ellipsis character"],
  ["\u00AD", "soft hyphen"],
  ["\u200B", "zero-width space"],
  ["\u200C", "zero-width non-joiner"],
  ["\u200D", "zero-width joiner"],
  ["\u2060", "zero-width word joiner"],
  ["\uFEFF", "zero-width no-break space"],
  ["\uFFFD", "replacement character"],
]);

const DIRECTIVE = /#[ \t]*([a-z]+)/y;
/** The rest of a foreign word, or a row of symbols, is one problem. */
const NON_ASCII_RUN = /\p{L}[\p{L}\w]{0,200}|\P{ASCII}{1,200}/uy;

/** Describes what starts at `start`. The diagnostic's span is the text to skip. */
export function stray(source: Source, start: number): Diagnostic {
  DIRECTIVE.lastIndex = start;
  const directive = DIRECTIVE.exec(source.text);
  return directive
    ? preprocessorLine(source, start, directive[1])
    : strayCharacter(source, start);
}

function preprocessorLine(
  source: Source,
  start: number,
  directive: string,
): Diagnostic {
  const { text } = source;
  let end = start;
  do end = text.indexOf("\n", end + 1); while (text[end - 1] === "\\");
  if (end < 0) end = text.length;
  const line = text.slice(start, Math.min(end, start + 300))
    .replace(/\\\n/g, " ").replace(/\s+/g, " ").replace(/ \/[*/].*/, "").trim();
  return {
    span: { source, start, end },
    message: `a spec has no preprocessor, so \`#${directive}\` cannot be used`,
    hint: directiveHint(directive, line),
  };
}

function directiveHint(directive: string, line: string): string {
  if (directive === "include") {
    return "write `include 'file.ffi';` for another spec, or `header 'file.h';` in the library block for a C header";
  }
  if (directive === "pragma" && line.includes("pack")) {
    return "write `@packed(n)` before each struct";
  }
  if (directive !== "define") {
    return "remove the line, and keep the declarations that apply";
  }
  const constant = /define (\w+) (.+)/.exec(line);
  if (!constant) {
    return /define \w+\(/.test(line)
      ? "write out the macro where it is used, or bind it as a function: `int twice(int n) = 2 * n;`"
      : "remove the line, and write out the macro where it is used";
  }
  const [, name, value] = constant;
  return `write \`const ${constantType(value)} ${name} = ${value};\``;
}

function constantType(value: string): string {
  if (value.startsWith('"')) return "String";
  if (/\d\.|\.\d/.test(value)) return "double";
  const suffix = /\b(?:0x[\da-f]+|\d+)(u?)(l*)\b/i.exec(value);
  return (suffix?.[1] ? "unsigned " : "") + (suffix?.[2] ? "long long" : "int");
}

function strayCharacter(source: Source, start: number): Diagnostic {
  const code = source.text.codePointAt(start)!;
  const character = String.fromCodePoint(code);
  const name = CHARACTER_NAMES.get(character) ?? "character";
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const isVisible = !/\p{C}/u.test(character);
  NON_ASCII_RUN.lastIndex = start;
  const length = NON_ASCII_RUN.exec(source.text)?.[0].length ?? 1;
  return {
    span: { source, start, end: start + length },
    message: `unexpected ${name} ${
      isVisible ? `\`${character}\` (${number})` : number
    }`,
    hint: isVisible && code > 0x7f
      ? "outside texts and comments a spec is plain ASCII; retype it"
      : "delete it",
  };
}

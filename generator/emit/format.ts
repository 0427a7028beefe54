/**
 * Formats generated code as `deno fmt` would. This is Deno's own formatter at a pinned
 * version, so the output is the same on every machine and needs no subprocess.
 */

import { createFromBuffer, type Formatter } from "@dprint/formatter";
import { getPath } from "@dprint/typescript";

let formatter: Formatter | undefined;

function load(): Formatter {
  const loaded = createFromBuffer(Deno.readFileSync(getPath()));
  loaded.setConfig({}, { deno: true });
  return loaded;
}

/** The formatter's time doubles with each call that stands inside another. */
const MAX_NESTED_CALLS = 9;

/** Comments and strings, so as to skip them; the start of a call; any other parenthesis. */
const PARENTHESES = /\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|\w?\(|\)/g;

/** Whether the formatter would take too long over `text`. */
export function nestsTooDeep(text: string): boolean {
  const depths = [0];
  for (const [token] of text.matchAll(PARENTHESES)) {
    if (token === ")") depths.pop();
    else if (token.endsWith("(")) {
      depths.push(depths.at(-1)! + (token === "(" ? 0 : 1));
      if (depths.at(-1)! > MAX_NESTED_CALLS) return true;
    }
  }
  return false;
}

/** A line of code that is no member of a union, and ends elsewhere than at a bracket, a separator or `=`. */
const LOOSE_END =
  /^(?! *(\/\*\*|\*|\/\/|\| )).*[^([{,;}\n]$(?<!\w<| =|\?:)(?!\n *>)/m;

/** `text` in its final form. As in `deno fmt`, another pass can still move a line that was broken inside an expression. */
export function format(text: string): string {
  formatter ??= load();
  for (let pass = 0; pass < 5; pass++) {
    const formatted = formatter.formatText({
      filePath: "mod.ts",
      fileText: text,
    });
    if (formatted === text || !LOOSE_END.test(formatted)) return formatted;
    text = formatted;
  }
  return text;
}

/** A random program as data, and as the text of a file that runs. */

import type { Subject } from "./subjects.ts";

/** One line of a program. The lines after it that are deeper lie within it. */
export type Line =
  & { depth: number }
  & (
    /** An expression, and the variable that gets its value. */
    | { code: string; target?: string; isAsync?: boolean }
    /** Within a step, one run of a callback. */
    | { callback: number; run: number }
  );

const STAGE = new URL("stage.ts", import.meta.url).href;
const HELPERS =
  "attempt attemptAsync bytes callback collect detached fail reading watched"
    .split(" ");

/** The text of a module that takes these steps. */
export function print(lines: readonly Line[], subject: Subject): string {
  const body: string[] = [];
  const closers: string[] = [];
  const close = (depth: number) => {
    while (closers.length > depth) body.push(closers.pop()!);
  };
  for (const [index, line] of lines.entries()) {
    close(line.depth);
    const indent = "  ".repeat(line.depth);
    if ("callback" in line) {
      body.push(
        `${indent}if (id === ${line.callback} && run === ${line.run}) {`,
      );
      closers.push(`${indent}}`);
      continue;
    }
    const start = indent + (line.target ? `${line.target} = ` : "") +
      `${line.isAsync ? "await attemptAsync" : "attempt"}(() => ${line.code}`;
    if (lines[index + 1]?.depth > line.depth) {
      body.push(`${start}, (id, run, values) => {`);
      closers.push(`${indent}});`);
    } else body.push(`${start});`);
  }
  close(0);

  const text = body.join("\n");
  const used = HELPERS.filter((name) => text.includes(name));
  const names = new Set(text.match(/\bv\d+\b/g));
  return [
    `import * as lib from ${JSON.stringify(subject.module)};`,
    `import { ${used.join(", ")} } from ${JSON.stringify(STAGE)};`,
    ...names.size > 0 ? [`let ${[...names].join(", ")};`] : [],
    `${text}\n`,
  ].join("\n");
}

/** Takes a function's comment apart, into what it says of each parameter and of the result. */

import type { Comment, Direction, ParameterComment } from "../../evidence.ts";

/** A stretch of a comment with one subject. */
interface Part {
  readonly subject: "body" | "result" | readonly string[];
  readonly direction?: Direction;
  readonly lines: string[];
}

/** `@param[out] a,b text`; the direction may also follow the names. */
const DOXYGEN =
  /^[@\\]param\s*(\[[^\]]*\])?\s*\**(\w+(?:,\w+)*|\.\.\.)\s*(\[(?:in|out|,|\s)+\])?[:\s-]*(.*)/;
/** `@name: text`, `name: text`, `name - text` or `name :: text` */
const LABEL = /^[@*-]?\s*(\w+)\s*(?:::?|\s--?\s)\s*(.*)/;
const RESULT =
  /^(?:[@\\](?:returns?|result|retval)\b:?|returns?(?: value)?:)\s*(.*)/i;
/** `@output:`, over a list of parameters. */
const HEADING = /^@?(in|out|inout)(?:put)?s?:$/i;
/** A command that opens a paragraph, unlike `@p` or `@ref` within one. */
const COMMAND = /^[@\\](?!(?:[abcep]|em|ref|link|li|arg)\b)[a-z]+(?::|\s|$)/;
const LEADING_DIRECTION =
  /^(?:[[(](in|out|in[, /]*out)(?: [\w-]+)?[\])]|(in|out|in[/-]?out):)/i;

/** `beside` has the comments within the prototype, by the parameter's index. */
export function takeApart(
  text: string,
  names: readonly string[],
  beside: readonly (string | undefined)[] = [],
): Comment {
  const parts = partsOf(text, names);
  const described = parts.filter(({ subject }) => Array.isArray(subject));
  const about = (subject: string) =>
    parts.filter((part) => part.subject === subject);
  return {
    body: about("body").flatMap(({ lines }) => lines).join("\n").trim(),
    result: oneLine(about("result").flatMap(({ lines }) => lines)) || undefined,
    parameters: names.map((name, index) => {
      const part = described.find(({ subject }) => subject.includes(name));
      // Where the comment has other names than the prototype, the order tells.
      const inOrder = described.length === names.length &&
        !names.some((each) => described[index].subject.includes(each));
      return merge(
        part ?? (inOrder ? described[index] : undefined),
        beside[index],
      );
    }),
  };
}

function partsOf(text: string, names: readonly string[]): Part[] {
  const parts: Part[] = [{ subject: "body", lines: [] }];
  let heading: Direction | undefined;
  for (const line of text.split("\n").map((each) => each.trim())) {
    const doxygen = line.match(DOXYGEN);
    const label = line.match(LABEL);
    const result = line.match(RESULT);
    const last = parts.at(-1)!;
    if (doxygen) {
      const [, before, list, after, rest] = doxygen;
      const direction = directionIn(before ?? after);
      parts.push({ subject: list.split(","), direction, lines: [rest] });
    } else if (label && names.includes(label[1])) {
      parts.push({
        subject: [label[1]],
        direction: heading,
        lines: [label[2]],
      });
    } else if (result) parts.push({ subject: "result", lines: [result[1]] });
    else if (HEADING.test(line)) heading = directionIn(line.match(HEADING)![1]);
    else if (last.subject !== "body" && (line === "" || COMMAND.test(line))) {
      parts.push({ subject: "body", lines: [line] });
    } else last.lines.push(line);
  }
  return parts;
}

function merge(
  part: Part | undefined,
  beside: string | undefined,
): ParameterComment | undefined {
  if (!part && !beside) return undefined;
  const texts = [oneLine(part?.lines ?? []), oneLine([beside ?? ""])];
  const leading = texts.map((text) => text.match(LEADING_DIRECTION))
    .find(Boolean);
  return {
    text: oneLine(texts),
    direction: part?.direction ?? directionIn(leading?.[1] ?? leading?.[2]),
  };
}

function directionIn(text = ""): Direction | undefined {
  const isIn = /in/i.test(text);
  return /out/i.test(text) ? isIn ? "inout" : "out" : isIn ? "in" : undefined;
}

function oneLine(lines: readonly string[]): string {
  return lines.join(" ").replace(/\s+/g, " ").trim();
}

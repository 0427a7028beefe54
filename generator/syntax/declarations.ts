/** Parses one declaration, at the top of a file or in a type's body. */

import { parseAttributes } from "./annotations.ts";
import type { Cursor } from "./cursor.ts";
import { type Declarator, parseDeclarator } from "./declarators.ts";
import { atClass, atFlags, parseClass, parseFlags } from "./definitions.ts";
import { docOf } from "./docs.ts";
import { parseExpression, parseFunctionValue } from "./expressions.ts";
import { endDeclaration } from "./recovery.ts";
import { type Heading, parseHeading } from "./selectors.ts";
import {
  atInclude,
  atLibrary,
  atOmit,
  atSetting,
  parseInclude,
  parseLibrary,
  parseOmit,
  parseSetting,
} from "./settings.ts";
import { parsePharoSignature, signatureOf } from "./signatures.ts";
import {
  atDeclarator,
  parseSpecifiers,
  type Specifiers,
} from "./specifiers.ts";
import type { Annotation, Declaration, Member, Setting } from "./tree.ts";
import { asUse, atUse, parseUse } from "./uses.ts";

/** Anything that a file or a body holds. */
type Item = Declaration | Setting;

type Place = "file" | "body";

/** A heading, with its doc texts joined. */
type Start = Heading & { readonly doc?: string };

/** Parses a declaration at the top of a file, and adds what it declares to `list`. */
export function parseDeclaration(cursor: Cursor, list: Declaration[]): void {
  for (const item of parseItems(cursor, "file")) {
    if (item.kind !== "setting") list.push(asUse(item));
    else {
      cursor.report(
        item.name.span,
        `the setting \`${item.name.text}\` stands outside any block`,
        "move it into `library name { … }`; another spec is read with `include 'file.ffi';`",
      );
    }
  }
}

/** Parses a declaration in a type's body, and adds what it declares to `list`. */
export function parseMember(cursor: Cursor, list: Member[]): void {
  for (const item of parseItems(cursor, "body")) {
    switch (item.kind) {
      case "setting":
      case "omit":
      case "function":
      case "variable":
        list.push(item);
        break;
      default:
        cursor.report(
          item.span,
          `this ${item.kind} declaration cannot stand inside a type`,
          "move it to the top level, or add the `}` that is missing above it",
        );
    }
  }
}

function parseItems(cursor: Cursor, place: Place): Item[] {
  if (atInclude(cursor)) return [parseInclude(cursor)];
  if (atUse(cursor)) return [parseUse(cursor)];
  if (atOmit(cursor)) return [parseOmit(cursor)];
  if (atLibrary(cursor)) {
    const doc = docOf(cursor.peek());
    return [{ ...parseLibrary(cursor), doc }];
  }
  if (atSetting(cursor)) return [parseSetting(cursor)];
  if (cursor.at("extern") && cursor.at("{", 1)) {
    cursor.fail(
      cursor.peek().span,
      'a spec has no `extern "C"` block',
      "remove it with its braces, and keep the declarations",
    );
  }

  const heading = parseHeading(cursor);
  const start = { ...heading, doc: docOf(...heading.documented) };
  const items = parseAfterHeading(cursor, start, place);
  const [{ kind }] = items;
  const takesSelector = items.length === 1 &&
    (kind === "function" || kind === "variable");
  if (start.selector && !takesSelector) {
    cursor.report(
      start.selector.span,
      "a selector names one function, field or global",
      "remove it, or give each name a declaration of its own",
    );
  }
  return items;
}

function parseAfterHeading(cursor: Cursor, start: Start, place: Place): Item[] {
  const { first, selector, doc, annotations } = start;
  if (start.isPharo) {
    const signature = parsePharoSignature(cursor, annotations);
    const span = cursor.spanFrom(first);
    return [{ kind: "function", selector, signature, doc, span }];
  }
  if (atClass(cursor)) return [{ ...parseClass(cursor), doc, annotations }];
  if (atFlags(cursor)) {
    const flags = parseFlags(cursor);
    const all = [...annotations, ...flags.annotations];
    return [{ ...flags, doc, annotations: all }];
  }

  const specifiers = parseSpecifiers(cursor, "declaration");
  const alone = typeAlone(cursor, start, specifiers, place);
  if (alone) return [alone];
  const items: Item[] = [];
  do {
    items.push(parseDeclared(cursor, start, specifiers));
  } while (cursor.accept(","));
  refuseCode(cursor);
  endDeclaration(cursor);
  return items;
}

/** The declaration that a type makes when no declarator follows it. */
function typeAlone(
  cursor: Cursor,
  start: Start,
  { type, isTypedef, annotations: own }: Specifiers,
  place: Place,
): Item | undefined {
  if (isTypedef) return undefined;
  const { doc, selector } = start;
  const span = cursor.spanFrom(start.first);
  const annotations = [...start.annotations, ...own];
  if (type.kind === "tagged" && cursor.at(";")) {
    if (annotations.length > 0) {
      cursor.report(
        annotations[0].span,
        "a declaration without a body takes no annotations",
        "move them to the definition",
      );
    }
    const { keyword, tag } = type;
    return { kind: "forward", keyword, name: tag, doc, span };
  }
  if (type.kind !== "inline" || atDeclarator(cursor)) return undefined;
  const { definition } = type;
  if (place === "body" && !definition.cName) {
    return { kind: "variable", selector, type, annotations, doc, span };
  }
  const all = [...annotations, ...definition.annotations];
  return { ...definition, annotations: all, doc };
}

/** Parses one declarator, with its width or value. */
function parseDeclared(
  cursor: Cursor,
  start: Start,
  specifiers: Specifiers,
): Item {
  const { first, selector, doc } = start;
  const isPadding = cursor.at(":") && !specifiers.isTypedef;
  const declarator: Declarator = isPadding
    ? specifiers
    : parseDeclarator(cursor, specifiers, "required");
  const { name, type } = declarator;
  const annotations: Annotation[] = [
    ...start.annotations,
    ...declarator.annotations,
  ];
  const common = () => ({
    type,
    annotations,
    doc,
    span: cursor.spanFrom(first),
  });

  if (name && specifiers.isTypedef) {
    return { kind: "typedef", name, ...common() };
  }
  const typeStart = start.documented.at(-1)!;
  const signature = signatureOf(
    cursor,
    typeStart,
    declarator,
    start.annotations,
  );
  if (signature) {
    const value = cursor.accept("=") ? parseFunctionValue(cursor) : undefined;
    const span = cursor.spanFrom(first);
    return { kind: "function", selector, signature, value, doc, span };
  }
  if (name && cursor.accept("=")) {
    const value = parseExpression(cursor);
    return { kind: "constant", name, value, ...common() };
  }
  const bits = cursor.accept(":") ? parseExpression(cursor) : undefined;
  parseAttributes(cursor, annotations);
  return { kind: "variable", selector, name, bits, ...common() };
}

/** Explains the two things that follow a prototype in a header but cannot in a spec. */
function refuseCode(cursor: Cursor): void {
  const { text, span } = cursor.peek();
  if (text === "{") {
    cursor.expected(
      "`;`",
      "only `class`, `struct`, `union`, `enum`, `flags` and `library` have a body; a function is just its prototype, and an inline one is `prototype = expression;`",
    );
  }
  if (/^(__)?asm(__)?$/.test(text) && cursor.at("(", 1)) {
    cursor.fail(
      span,
      "an `asm` label cannot be used",
      "declare the function under the label's name, and give it a selector",
    );
  }
}

/** The real specs that mutations start from, and small excerpts of them that still check. */

import { join } from "node:path";
import { namesUnder } from "../../../generator/output/files.ts";
import { loadSpec } from "../../../generator/syntax/load.ts";
import { parseSpec } from "../../../generator/syntax/parse.ts";
import type { Declaration, Member } from "../../../generator/syntax/tree.ts";
import { ROOT } from "../../support/folders.ts";
import { codeIn } from "../../support/markdown.ts";
import type { Random } from "../../support/random.ts";
import { planOf } from "./judge.ts";

/** A declaration's text, from the end of the one before it. */
interface Piece {
  readonly start: number;
  readonly end: number;
  /** The names that it declares. */
  readonly names: readonly string[];
  /** Whether it stays whenever what surrounds it does. */
  readonly isEssential: boolean;
  readonly parts: readonly Piece[];
}

/** A valid spec as one text. */
export interface Original {
  readonly text: string;
  readonly pieces: readonly Piece[];
}

/** The specs in some folders of the checkout: `.ffi` files, and the `ffi` blocks of pages. */
export function originals(
  folders: string[] = ["specs", "examples", "docs", "test/generator/golden"]
    .map((folder) => join(ROOT, folder)),
): Original[] {
  return folders.flatMap((folder) =>
    namesUnder(folder).map((name) => join(folder, name))
  ).flatMap(specsIn)
    .filter((text) => /^library /m.test(text) && planOf(text))
    .map(originalOf);
}

/** A valid spec, cut into its declarations. */
export function originalOf(text: string): Original {
  const { declarations } = parseSpec({ path: "", text }).file;
  return { text, pieces: piecesOf(declarations, 0) };
}

function specsIn(path: string): string[] {
  if (path.endsWith(".ffi")) {
    const texts = loadSpec(path).files.map(({ text }) => text);
    return [texts.join("\n").replace(/^include .*$/gm, "")];
  }
  if (!path.endsWith(".md")) return [];
  return codeIn(Deno.readTextFileSync(path), "ffi");
}

function piecesOf(
  items: readonly (Declaration | Member)[],
  from: number,
): Piece[] {
  return items.map((item) => {
    const { source: { text }, end } = item.span;
    const start = from;
    from = text[end] === ";" ? end + 1 : end;
    const members = "members" in item ? item.members : [];
    return {
      start,
      end: from,
      names: namesOf(item),
      isEssential: item.kind === "library" || (item.kind === "function" &&
        /@(release|retain|status|tag)\b/.test(text.slice(start, end))),
      // The first member stays, as nothing says where its doc text starts.
      parts: piecesOf(members.slice(1), members[0]?.span.end ?? 0)
        .filter((_, index) => members[index + 1].kind === "function"),
    };
  });
}

function namesOf(item: Declaration | Member): string[] {
  if (item.kind === "function") return [item.signature.name];
  return [
    "name" in item ? item.name : undefined,
    "cName" in item ? item.cName?.name : undefined,
    ...item.kind === "enum" ? item.enumerators.map(({ name }) => name) : [],
  ].flatMap((name) => name?.text ?? []);
}

/** A few declarations of a spec with all that they mention, or the whole of a short one. */
export function excerpt({ text, pieces }: Original, random: Random): string {
  if (text.length < 2500) return text;
  const all = pieces.flatMap((piece) => [piece, ...piece.parts]);
  const kept = new Set(Array.from({ length: 3 }, () => random.pick(all)));
  const isKept = (piece: Piece): boolean =>
    piece.isEssential || kept.has(piece) ||
    piece.parts.some((part) => kept.has(part));
  const print = (piece: Piece): string => {
    let result = "";
    let at = piece.start;
    for (const part of piece.parts.filter((each) => !isKept(each))) {
      result += text.slice(at, part.start);
      at = part.end;
    }
    return result + text.slice(at, piece.end);
  };
  for (;;) {
    const result = pieces.filter(isKept).map(print).join("");
    const words = new Set(result.replace(/"[^"]*"|\/\/.*/g, "").match(/\w+/g));
    const wanted = all.filter((piece) =>
      !kept.has(piece) && piece.names.some((name) => words.has(name))
    );
    if (wanted.length === 0) return result;
    for (const piece of wanted) kept.add(piece);
  }
}

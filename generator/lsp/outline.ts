/** Lists what a file declares, for the editor's outline. */

import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import type { Source } from "../source/source.ts";
import type { Name } from "../syntax/tree.ts";
import { type Item, membersOf } from "./items.ts";
import { rangeOf } from "./positions.ts";
import type { Place } from "./workspace.ts";

/** What an item is listed as, if it is. */
const KINDS: Readonly<Record<Item["kind"], SymbolKind | undefined>> = {
  library: SymbolKind.Package,
  use: SymbolKind.Module,
  class: SymbolKind.Class,
  record: SymbolKind.Struct,
  enum: SymbolKind.Enum,
  typedef: SymbolKind.Interface,
  function: SymbolKind.Function,
  variable: SymbolKind.Field,
  constant: SymbolKind.Constant,
  forward: undefined,
  include: undefined,
  omit: undefined,
  setting: undefined,
};

function nameOf(item: Item): Name | undefined {
  if (item.kind === "function") {
    return { text: item.signature.name, span: item.signature.nameSpan };
  }
  if (item.kind !== "use") return "name" in item ? item.name : undefined;
  const { target, span } = item;
  return "shipped" in target ? target.shipped : { text: target.path, span };
}

function symbolsIn(items: readonly Item[], source: Source): DocumentSymbol[] {
  return items.flatMap((item) => {
    const kind = KINDS[item.kind];
    if (kind === undefined || item.span.source !== source) return [];
    const children = symbolsIn(membersOf(item), source);
    const name = nameOf(item);
    // The members of an anonymous struct are those of the one around it.
    return !name?.text ? children : {
      name: name.text,
      detail: "selector" in item ? item.selector?.text : undefined,
      kind,
      range: rangeOf(item.span),
      selectionRange: rangeOf(name.span),
      children,
    };
  });
}

/** The declarations of the file that a place is in. */
export function outlineAt({ spec, source }: Place): DocumentSymbol[] {
  return symbolsIn(spec.tree.declarations, source);
}

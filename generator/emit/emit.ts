/** The last stage: from a plan to the text of its files. */

import { MARKER } from "../output/marker.ts";
import {
  type Binding,
  type LinkPlan,
  type ModulePlan,
  RUNTIME,
  SHIPPED,
} from "../plan/binding.ts";
import { quote } from "../plan/code/text.ts";
import { format, nestsTooDeep } from "./format.ts";
import { Layouts } from "./layout.ts";
import { printDeclaration, printDoc } from "./print.ts";

/** How generated files import what comes with fficall. */
export interface Specifiers {
  readonly runtime: string;
  /** That of a shipped binding. Without it, the package is taken to be called `fficall`. */
  readonly shipped?: (name: string) => string;
}

function specifierOf(from: string, { runtime, shipped }: Specifiers): string {
  if (from === RUNTIME) return runtime;
  if (!from.startsWith(SHIPPED)) return from;
  const name = from.slice(SHIPPED.length);
  return shipped?.(name) ?? `fficall/${name}`;
}

function linkOf(
  keyword: "import" | "export",
  { from, names, namespace }: LinkPlan,
  specifiers: Specifiers,
): string {
  const source = from === undefined
    ? ""
    : ` from ${quote(specifierOf(from, specifiers))}`;
  if (names === undefined) {
    return `${keyword} *${namespace ? ` as ${namespace}` : ""}${source};`;
  }
  const allTypes = names.every(({ isType }) => isType);
  const items = names.map(({ name, isType }) =>
    isType && !allTypes ? `type ${name}` : name
  );
  return `${keyword} ${allTypes ? "type " : ""}{ ${
    items.join(", ")
  } }${source};`;
}

function print(
  module: ModulePlan,
  specifiers: Specifiers,
  layouts: Layouts,
): string {
  const code = module.declarations.map(printDeclaration);
  const doc = printDoc(module.doc).trimEnd();
  const links = [
    ...module.imports.map((link) => linkOf("import", link, specifiers)),
    ...module.exports.map((link) => linkOf("export", link, specifiers)),
  ];
  const { exemptions = [] } = module;
  const lint = exemptions.length > 0
    ? `\n// deno-lint-ignore-file ${exemptions.join(" ")}`
    : "";
  const top = [MARKER + lint, doc, links.join("\n")].filter(Boolean).join(
    "\n\n",
  );
  if (code.some(nestsTooDeep)) {
    return [top, ...code].join("\n\n").replace(
      "\n",
      "\n// deno-fmt-ignore-file\n",
    );
  }
  return [format(top), ...code.map((each) => `${layouts.of(each)}\n`)].join(
    "\n",
  );
}

/** The files of `binding`, by name. */
export function emit(
  binding: Binding,
  specifiers: Specifiers,
): Map<string, string> {
  const layouts = new Layouts();
  return new Map(
    binding.modules.map((
      module,
    ) => [
      module.fileName,
      print(module, specifiers, layouts),
    ]),
  );
}

/** The last stage: from a plan to the text of its files. */

import {
  IndentationText,
  NewLineKind,
  Project,
  type SourceFileStructure,
  type StatementStructures,
  StructureKind,
} from "ts-morph";
import { MARKER } from "../output/marker.ts";
import {
  type Binding,
  type LinkPlan,
  type ModulePlan,
  RUNTIME,
} from "../plan/binding.ts";
import { quote } from "../plan/code/text.ts";
import { format } from "./format.ts";
import { structuresOf } from "./structures.ts";

function linkOf(
  keyword: "import" | "export",
  { from, names, namespace }: LinkPlan,
  runtime: string,
): string {
  const specifier = quote(from === RUNTIME ? runtime : from);
  if (names === undefined) {
    return `${keyword} * ${
      namespace ? `as ${namespace} ` : ""
    }from ${specifier};`;
  }
  const allTypes = names.every(({ isType }) => isType);
  const items = names.map(({ name, isType }) =>
    isType && !allTypes ? `type ${name}` : name
  );
  return `${keyword} ${allTypes ? "type " : ""}{ ${
    items.join(", ")
  } } from ${specifier};`;
}

function print(project: Project, module: ModulePlan, runtime: string): string {
  const statements = module.declarations.flatMap(structuresOf).flatMap((
    each,
  ): (StatementStructures | string)[] => [each, "\n"]);
  const structure: SourceFileStructure = {
    kind: StructureKind.SourceFile,
    statements,
  };
  const file = project.createSourceFile(module.fileName, structure);
  const code = file.getFullText();
  file.forget();

  const doc = module.doc &&
    `/**\n${
      module.doc.split("\n").map((line) => ` * ${line}`.trimEnd()).join("\n")
    }\n */`;
  const links = [
    ...module.imports.map((link) => linkOf("import", link, runtime)),
    ...module.exports.map((link) => linkOf("export", link, runtime)),
  ];
  const { exemptions = [] } = module;
  const lint = exemptions.length > 0
    ? `\n// deno-lint-ignore-file ${exemptions.join(" ")}`
    : "";
  return [MARKER + lint, doc, links.join("\n"), code].filter(Boolean).join(
    "\n\n",
  );
}

/** The files of `binding`, by name. They import the runtime from the specifier `runtime`. */
export function emit(binding: Binding, runtime: string): Map<string, string> {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: {
      indentationText: IndentationText.TwoSpaces,
      newLineKind: NewLineKind.LineFeed,
    },
  });
  return new Map(
    binding.modules.map((
      module,
    ) => [
      module.fileName,
      format(module.fileName, print(project, module, runtime)),
    ]),
  );
}

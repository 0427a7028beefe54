/** Finds the bindings of the specs that a spec uses, and tells whether they are up to date. */

import { basename, dirname, extname, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { UsedSpec } from "../model/model.ts";
import type { Diagnostic } from "../source/source.ts";
import { isFile, orElse } from "../system/paths.ts";
import { relativeSpecifier } from "./files.ts";
import { hasMarker, stampOf } from "./marker.ts";

const RELATIVE_LINK = /\bfrom\s*["'](\.\.?\/[^"'\n]+)["']/g;

/** How the folder `out` imports a binding that ships with this generator. In the package it is JavaScript, as this file is. */
export function shippedModule(out: string, name: string): string {
  const module = `../../bindings/${name}/generated/mod${
    extname(import.meta.url)
  }`;
  const file = fileURLToPath(new URL(module, import.meta.url));
  return relativeSpecifier(out, file);
}

/** The file that a module in `folder` means by `specifier`. Only Deno can resolve any other kind. */
function fileOf(folder: string, specifier = ""): string | undefined {
  if (!/^(\.{0,2}\/|file:)/.test(specifier)) return undefined;
  const base = pathToFileURL(join(folder, "mod.ts"));
  return orElse(undefined, () => fileURLToPath(new URL(specifier, base)));
}

/** The module of a `use` and, if that is hand-written, what it imports by path, as far as generated files. Some may be missing. */
export function moduleFiles(out: string, { module }: UsedSpec): string[] {
  const first = fileOf(out, module);
  const files = new Set(first === undefined ? [] : [first]);
  for (const file of files) {
    if (!isFile(file) || hasMarker(file)) continue;
    const text = Deno.readTextFileSync(file);
    for (const [, link] of text.matchAll(RELATIVE_LINK)) {
      files.add(fileOf(dirname(file), link) ?? file);
    }
  }
  return [...files];
}

/** What is wrong with the binding that the output in `out` would import for `use`. */
export function checkModule(
  out: string,
  use: UsedSpec,
): Diagnostic | undefined {
  const files = moduleFiles(out, use);
  if (files.length === 0) return undefined;
  const [module] = files;
  const { span, model: { library: { name } } } = use;
  if (!isFile(module)) return missing(out, use, module);

  const bindings = files
    .filter((file) => basename(file) === "mod.ts" && isFile(file))
    .filter(hasMarker)
    .map((file) => ({ file, ...stampOf(Deno.readTextFileSync(file)) }));
  if (bindings.some(({ digest }) => digest === use.digest())) return undefined;
  const stale = bindings.find(({ library }) => library === name) ??
    bindings.find(({ library }) => library === undefined);
  if (stale) {
    return {
      span,
      message: `\`${shown(stale.file)}\` is stale: it was generated ${
        stale.library
          ? `from another version of \`${use.path}\``
          : "by an earlier fficall"
      }`,
      hint: `run ${commandFor(use, stale.file)} first`,
    };
  }
  if (extname(module) === ".ts" && hasMarker(module)) {
    const [other] = bindings;
    return {
      span,
      message: `\`${shown(module)}\` is ${
        other ? `the binding of \`${other.library}\`` : "a part of a binding"
      }, not the module of \`${name}\``,
      hint: `after \`from\`, name the mod.ts that \`${use.path}\` generates`,
    };
  }
  const lost = files.find((file) =>
    basename(file) === "mod.ts" && !isFile(file)
  );
  return lost === undefined ? undefined : missing(out, use, lost);
}

function missing(out: string, use: UsedSpec, file: string): Diagnostic {
  const { span, module, model: { library } } = use;
  // The two usual slips: a folder, and a path from the spec.
  const fromSpec = fileOf(dirname(span.source.path), module);
  const meant = [join(file, "mod.ts"), fromSpec].find((each) =>
    each !== undefined && each !== fileOf(out, module) && isFile(each)
  );
  return {
    span,
    message:
      `the module of \`${library.name}\` is missing: there is no file \`${
        shown(file)
      }\``,
    hint: meant
      ? `\`from\` takes a file's path from the generated mod.ts; did you mean '${
        relativeSpecifier(out, meant)
      }'?`
      : `run ${
        commandFor(use, file)
      } first, or mend \`from\`, which is a path from \`${out}\``,
  };
}

function commandFor({ path }: UsedSpec, module: string): string {
  return `\`fficall generate ${path} --out ${shown(dirname(module))}\``;
}

function shown(path: string): string {
  return relative(".", path) || ".";
}

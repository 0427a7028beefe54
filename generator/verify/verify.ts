/** Proves a spec against the real headers and the installed library. */

import { dirname, join } from "node:path";
import { allFunctions, constantsOf } from "../model/facts.ts";
import type { Model } from "../model/model.ts";
import { analyze, inSpecOrder } from "../compile.ts";
import { SpecError } from "../source/report.ts";
import type { Diagnostic } from "../source/source.ts";
import { type Flags, flagsFor, installedVersion } from "../system/flags.ts";
import { Compiler, compilerCommand } from "./cc/compiler.ts";
import { compare } from "./compare/compare.ts";
import { Versions } from "./compare/versions.ts";
import type { Header } from "./header/header.ts";
import { ownNames } from "./header/own.ts";
import { readHeader } from "./header/read.ts";
import { checkInstalled } from "./installed.ts";
import { type Missing, missingFrom } from "./missing.ts";

/** What to verify, and with what. */
export interface VerifyOptions {
  /** The path of the spec. */
  readonly spec: string;
  /** Folders with headers. They are searched after the spec's own. */
  readonly includeDirs?: readonly string[];
  /** The C compiler and its first arguments. The default is `$CC`, or else `cc`. */
  readonly compiler?: string;
  /** The binding's folder, which library names that start with `./` are relative to. */
  readonly out?: string;
  /** Whether to list what the spec neither binds nor omits. */
  readonly missing?: boolean;
}

/** What `verify` found. The spec is proved if both lists are empty. */
export interface VerifyReport {
  /** Where the spec differs from the headers or the library, in the spec's order. */
  readonly mismatches: readonly Diagnostic[];
  /** What C gives no way to check, each with the reason. */
  readonly unchecked: readonly Diagnostic[];
  /** The C names that are marked `@since`, and that this version lacks. */
  readonly newer: readonly string[];
  /** What the spec neither binds nor omits, if that was asked for and the library was found. */
  readonly missing?: Missing;
  /** The headers that the spec names. */
  readonly headers: readonly string[];
  /** The name that the library was opened by, unless it was not found. */
  readonly libraryPath?: string;
  /** How many declarations of each kind the spec has. Enum members count as constants. */
  readonly counts: Readonly<
    Record<"function" | "type" | "constant" | "variable", number>
  >;
}

/**
 * Compares a spec with its headers and its library. Throws a `SpecError` if the spec
 * is wrong in itself, and a `VerifyError` if the compiler or a header is missing.
 */
export async function verify(options: VerifyOptions): Promise<VerifyReport> {
  const { spec, out, includeDirs = [] } = options;
  const { model, diagnostics, sources } = analyze(spec);
  if (diagnostics.length > 0 || !model) throw new SpecError(diagnostics);
  const { name, span, settings: { header: headers } } = model.library;
  if (headers === undefined) {
    throw new SpecError([{
      span,
      message: "the library names no header, so nothing can be verified",
      hint:
        "add `header 'NAME.h';` to its block, with each header that a C program would include",
    }]);
  }

  const flags = await flagsFor(spec, model, includeDirs);
  const versions = new Versions(model, await installedVersion(model.library));
  const header = await askCompiler(model, flags, options);
  const findings = compare(model, header, versions);
  const folders = out ? [out] : [dirname(spec), join(dirname(spec), name)];
  const library = checkInstalled(
    model,
    folders,
    header.system,
    findings,
    versions,
  );
  return {
    mismatches: inSpecOrder(findings.mismatches, sources),
    unchecked: inSpecOrder(findings.unchecked, sources),
    newer: [...versions.newer],
    headers,
    libraryPath: library?.path,
    missing: options.missing && library
      ? missingFrom(
        model,
        header,
        ownNames(header.preprocessed, headers),
        (symbol) => library.has(symbol),
      )
      : undefined,
    counts: countsOf(model),
  };
}

async function askCompiler(
  model: Model,
  flags: Flags,
  { compiler }: VerifyOptions,
): Promise<Header> {
  const command = compilerCommand(compiler ?? Deno.env.get("CC"));
  const folder = await Deno.makeTempDir({ prefix: "fficall-verify-" });
  try {
    return await readHeader(
      model,
      new Compiler(command, model, flags, folder),
    );
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

function countsOf(model: Model): VerifyReport["counts"] {
  return {
    function: new Set(allFunctions(model).map(({ symbol }) => symbol)).size,
    type: model.types.length,
    constant: constantsOf(model).length,
    variable: model.globals.length,
  };
}

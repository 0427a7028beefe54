/**
 * The generator as a library: what the `fficall` command does, for programs.
 *
 * @module
 */

export * from "./import/mod.ts";
export {
  generate,
  type GenerateOptions,
  type GenerateReport,
  OutputError,
} from "./output/generate.ts";
export { formatDiagnostic, SpecError } from "./source/report.ts";
export type { Diagnostic, Source, Span } from "./source/source.ts";
export { parseSignature } from "./syntax/parse.ts";
export type {
  Annotation,
  Expression,
  ParameterNode,
  Signature,
  TypeNode,
} from "./syntax/tree.ts";
export * from "./verify/mod.ts";

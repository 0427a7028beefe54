/** Puts what is wrong with the open specs in the protocol's form. */

import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import { rangeOf } from "./positions.ts";
import type { Workspace } from "./workspace.ts";

/** The problems of every file of the open specs. A file that has none gets an empty list. */
export function diagnosticsByUri(
  workspace: Workspace,
): Map<string, Diagnostic[]> {
  const byUri = new Map<string, Diagnostic[]>();
  for (const { analysis: { sources, diagnostics } } of workspace.specs()) {
    for (const source of sources) {
      const uri = workspace.uriOf(source.path);
      // Two specs may share a file, and would each report its problems.
      if (byUri.get(uri)?.length) continue;
      byUri.set(
        uri,
        diagnostics.filter(({ span }) => span.source === source).map((
          { span, message, hint },
        ) => ({
          range: rangeOf(span),
          severity: DiagnosticSeverity.Error,
          source: "fficall",
          message: `${message}\nhint: ${hint}`,
        })),
      );
    }
  }
  return byUri;
}

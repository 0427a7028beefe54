/** Connects the editor features to the Language Server Protocol. */

import process from "node:process";
import {
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { createProtocolConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { VERSION } from "../version.ts";
import { completionsAt } from "./completion.ts";
import { definitionAt } from "./definition.ts";
import { diagnosticsByUri } from "./diagnostics.ts";
import { hoverAt } from "./hover.ts";
import { outlineAt } from "./outline.ts";
import { rangeOf } from "./positions.ts";
import { type Place, Workspace } from "./workspace.ts";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: {
    openClose: true,
    change: TextDocumentSyncKind.Incremental,
    save: true,
  },
  hoverProvider: true,
  definitionProvider: true,
  documentSymbolProvider: true,
  completionProvider: { triggerCharacters: ["@"] },
};

/** How long typing must pause before the spec is checked, in milliseconds. */
const PAUSE = 100;

/** Serves standard input and output. The process ends when the editor says so, or goes. */
export function serve(): Promise<never> {
  // The package's own watchdog signals the editor's process, which needs `--allow-run`.
  const watchdog = {
    shutdownReceived: false,
    initialize: (): void => {},
    exit: (code: number): void => Deno.exit(code),
  };
  process.stdin.on("end", () => Deno.exit(watchdog.shutdownReceived ? 0 : 1));
  const connection = createConnection(
    (logger) => createProtocolConnection(process.stdin, process.stdout, logger),
    watchdog,
  );
  answer(connection);
  connection.listen();
  return new Promise(() => {});
}

function answer(connection: Connection): void {
  const documents = new TextDocuments(TextDocument);
  let workspace = new Workspace([]);
  let published: string[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function publish(): void {
    const current = diagnosticsByUri(workspace);
    for (const uri of new Set([...published, ...current.keys()])) {
      connection.sendDiagnostics({
        uri,
        version: documents.get(uri)?.version,
        diagnostics: current.get(uri) ?? [],
      });
    }
    published = [...current.keys()];
  }

  function refresh(): void {
    workspace = new Workspace(documents.all());
    clearTimeout(timer);
    timer = setTimeout(() => {
      try {
        publish();
      } catch (error) {
        // The next edit may well get past it, so the server stays.
        connection.console.error(`cannot check the spec: ${error}`);
      }
    }, PAUSE);
  }

  function at<T>(feature: (place: Place) => T) {
    return (
      { textDocument, position }: TextDocumentPositionParams,
    ): T | null => {
      const place = workspace.placeAt(textDocument.uri, position);
      return place ? feature(place) : null;
    };
  }

  connection.onInitialize(({ capabilities }) => {
    if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      connection.onInitialized(async () => {
        await connection.client.register(
          DidChangeWatchedFilesNotification.type,
          {
            watchers: [{ globPattern: "**/*.ffi" }],
          },
        );
      });
    }
    return {
      capabilities: CAPABILITIES,
      serverInfo: { name: "fficall", version: VERSION },
    };
  });
  connection.onHover(at(hoverAt));
  connection.onCompletion(at(completionsAt));
  connection.onDocumentSymbol(({ textDocument }) =>
    at(outlineAt)({ textDocument, position: { line: 0, character: 0 } })
  );
  connection.onDefinition(at((place) => {
    const span = definitionAt(place);
    return span
      ? { uri: workspace.uriOf(span.source.path), range: rangeOf(span) }
      : null;
  }));
  connection.onDidChangeWatchedFiles(refresh);
  documents.onDidChangeContent(refresh);
  documents.onDidSave(refresh);
  documents.onDidClose(refresh);
  documents.listen(connection);
}

/** An editor's side of the protocol, talking to the real command. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver-protocol/node";
import { temporaryFolder, writeFiles } from "../../support/folders.ts";
import { denoArgs } from "../../support/programs.ts";

/** A folder of files, and a server that has only the permissions that the docs give. */
export class Editor {
  readonly #folder = temporaryFolder();
  readonly #server = spawn(
    Deno.execPath(),
    denoArgs(["lsp", "--stdio"], ["--allow-read"]),
    { cwd: this.#folder, stdio: ["pipe", "pipe", "inherit"] },
  );
  readonly #closed = once(this.#server, "close");
  readonly #connection = lsp.createProtocolConnection(
    this.#server.stdout,
    this.#server.stdin,
  );
  readonly #texts = new Map<string, string>();
  readonly #waiting = new Map<string, (found: lsp.Diagnostic[]) => void>();
  /** A server that fails to check says so in its log, and publishes nothing to wait for. */
  readonly #failure = Promise.withResolvers<never>();
  readonly #versions = new Map<string, number>();

  /** Writes `files`, and shakes hands with the server. */
  static async start(files: Record<string, string> = {}): Promise<Editor> {
    const editor = new Editor();
    writeFiles(editor.#folder, files);
    const connection = editor.#connection;
    connection.onNotification(
      lsp.PublishDiagnosticsNotification.type,
      ({ uri, version, diagnostics }) => {
        if (version === undefined || version === editor.#versions.get(uri)) {
          editor.#waiting.get(uri)?.(diagnostics);
        }
      },
    );
    connection.onNotification(
      lsp.LogMessageNotification.type,
      ({ message }) => editor.#failure.reject(new Error(message)),
    );
    connection.listen();
    await connection.sendRequest(lsp.InitializeRequest.type, {
      processId: Deno.pid,
      rootUri: null,
      capabilities: {},
    });
    await connection.sendNotification(lsp.InitializedNotification.type, {});
    return editor;
  }

  /** The address of a file. A name with a scheme is one already. */
  uri(name: string): string {
    return name.includes(":")
      ? name
      : pathToFileURL(join(this.#folder, name)).href;
  }

  /** Gives a file this text without saving it, and waits for the problems of `watched`. */
  async type(
    name: string,
    text: string,
    watched: string = name,
  ): Promise<lsp.Diagnostic[]> {
    const uri = this.uri(name);
    const textDocument = { uri, version: (this.#versions.get(uri) ?? 0) + 1 };
    this.#versions.set(uri, textDocument.version);
    const problems = this.#problemsOf(watched);
    const isOpen = this.#texts.has(name);
    this.#texts.set(name, text);
    await (isOpen
      ? this.#connection.sendNotification(
        lsp.DidChangeTextDocumentNotification.type,
        {
          textDocument,
          contentChanges: [{ text }],
        },
      )
      : this.#connection.sendNotification(
        lsp.DidOpenTextDocumentNotification.type,
        {
          textDocument: { ...textDocument, languageId: "ffi", text },
        },
      ));
    return problems;
  }

  /** Closes a file, and waits for its problems. */
  async close(name: string): Promise<lsp.Diagnostic[]> {
    const problems = this.#problemsOf(name);
    this.#texts.delete(name);
    await this.#connection.sendNotification(
      lsp.DidCloseTextDocumentNotification.type,
      {
        textDocument: { uri: this.uri(name) },
      },
    );
    return problems;
  }

  /** The hover at `place`: a piece of the file's text, with `|` for the cursor. */
  async hover(name: string, place: string): Promise<string | undefined> {
    const hover = await this.#connection.sendRequest(
      lsp.HoverRequest.type,
      this.#at(name, place),
    );
    return (hover?.contents as lsp.MarkupContent | undefined)?.value;
  }

  /** The definition at `place`, as `file:line`. */
  async definition(name: string, place: string): Promise<string | undefined> {
    const found = await this.#connection.sendRequest(
      lsp.DefinitionRequest.type,
      this.#at(name, place),
    );
    if (!found) return undefined;
    const { uri, range } = found as lsp.Location;
    return `${uri.replace(`${this.uri(".")}/`, "")}:${range.start.line + 1}`;
  }

  /** The words that are offered at `place`. */
  async completions(name: string, place: string): Promise<string[]> {
    const items = await this.#connection.sendRequest(
      lsp.CompletionRequest.type,
      this.#at(name, place),
    );
    return (items as lsp.CompletionItem[]).map(({ label }) => label);
  }

  /** The names in a file's outline, each with those inside it. */
  async outline(name: string): Promise<string> {
    const found = await this.#connection.sendRequest(
      lsp.DocumentSymbolRequest.type,
      { textDocument: { uri: this.uri(name) } },
    );
    const print = (symbols: lsp.DocumentSymbol[]): string =>
      symbols.map(({ name, children }) =>
        children?.length ? `${name} { ${print(children)} }` : name
      ).join(", ");
    return print(found as lsp.DocumentSymbol[]);
  }

  /** Ends the session as the protocol says, and gives the server's exit code. */
  async quit(): Promise<number> {
    await this.#connection.sendRequest(lsp.ShutdownRequest.type);
    await this.#connection.sendNotification(lsp.ExitNotification.type);
    return (await this.#closed)[0];
  }

  /** Goes away without a word, and gives the server's exit code. */
  async vanish(): Promise<number> {
    this.#server.stdin.end();
    return (await this.#closed)[0];
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.vanish();
    this.#connection.dispose();
  }

  #problemsOf(name: string): Promise<lsp.Diagnostic[]> {
    const { promise, resolve } = Promise.withResolvers<lsp.Diagnostic[]>();
    this.#waiting.set(this.uri(name), resolve);
    return Promise.race([promise, this.#failure.promise]);
  }

  #at(name: string, place: string): lsp.TextDocumentPositionParams {
    const text = this.#texts.get(name)!;
    const start = text.indexOf(place.replace("|", ""));
    if (start < 0) throw new Error(`${name} has no ${place}`);
    const lines = text.slice(0, start + place.indexOf("|")).split("\n");
    return {
      textDocument: { uri: this.uri(name) },
      position: { line: lines.length - 1, character: lines.at(-1)!.length },
    };
  }
}

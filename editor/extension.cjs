/** The VS Code extension: starts `fficall lsp` for .ffi files. */

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** Called when the first spec is opened. */
exports.activate = async (context) => {
  const [command, ...args] = workspace.getConfiguration("fficall").get(
    "command",
  );
  const client = new LanguageClient("fficall", { command, args }, {
    documentSelector: [{ language: "ffi" }],
  });
  context.subscriptions.push(client);
  await client.start();
};

/** Follows docs/install.md as a user would, in folders outside the checkout. */

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { ROOT, temporaryFolder } from "../support/folders.ts";
import { codeIn } from "../support/markdown.ts";
import { run } from "../support/programs.ts";

const PAGE = Deno.readTextFileSync(join(ROOT, "docs/install.md"));

/** What an editor sends to `fficall lsp` to end a session at once. */
export const GOODBYE: string = [{ id: 1, method: "shutdown" }, {
  method: "exit",
}]
  .map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }))
  .map((json) => `Content-Length: ${json.length}\r\n\r\n${json}`).join("");

/** The text under a heading of the page. */
export function section(heading: string): string {
  const text = PAGE.split(/^## /m).find((each) =>
    each.startsWith(`${heading}\n`)
  );
  assert.ok(text, `docs/install.md has no section "${heading}"`);
  return text;
}

/** The code blocks in one language under a heading. */
export function blocks(heading: string, language: string): string[] {
  return codeIn(section(heading), language);
}

/** A user's folders: a copy of the checkout, and an empty project beside it. */
export class Desk {
  readonly root: string = temporaryFolder();
  readonly clone: string = join(this.root, "fficall");
  readonly project: string = join(this.root, "project");

  /** Copies the files rather than cloning, so that uncommitted work is tested too. */
  constructor() {
    const ignored = [".git", "node_modules", "coverage", "out"];
    cpSync(ROOT, this.clone, {
      recursive: true,
      filter: (path) => !ignored.includes(basename(path)),
    });
    Deno.mkdirSync(this.project);
    Deno.mkdirSync(join(this.root, "bin"));
    Deno.symlinkSync(Deno.execPath(), join(this.root, "bin/deno"));
  }

  /** Runs shell commands that must succeed, and gives what they print. */
  shell(cwd: string, script: string): string {
    const { code, stdout, stderr } = run("bash", ["-ec", script], {
      cwd,
      env: {
        PATH: [join(this.root, "bin"), Deno.env.get("PATH")].join(delimiter),
        DENO_INSTALL_ROOT: this.root,
        npm_config_prefer_offline: "true",
        npm_config_audit: "false",
        npm_config_update_notifier: "false",
      },
    });
    assert.equal(code, 0, `${script}\n${stdout}${stderr}`);
    return stdout;
  }

  /** Writes a file of the project. */
  write(name: string, text: string): void {
    Deno.writeTextFileSync(join(this.project, name), text);
  }
}

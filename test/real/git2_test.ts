/** libgit2: one error rule on a typedef, with its text from a field. */

import assert from "node:assert/strict";
import { childTests } from "../support/child.ts";
import { temporaryFolder } from "../support/folders.ts";
import { bindReal } from "./support.ts";

const { GIT_ENOTFOUND, Repository, start } = await bindReal("git2");
const test = childTests(import.meta);

test("each libgit2 failure has its own message", () => {
  start();
  const folder = temporaryFolder();
  assert.throws(() => Repository.open(folder), {
    name: "NativeError",
    code: GIT_ENOTFOUND,
    message: new RegExp(`could not find repository \\w+ '${folder}'`),
  });
  using repository = Repository.init(folder);
  assert.throws(() => repository.find("nowhère"), {
    code: GIT_ENOTFOUND,
    message: "git_revparse_single: revspec 'nowhère' not found (code -3)",
  });
});

test("a result that is no failure comes back, and so does an unchecked one", () => {
  assert.equal(start(), 1);
  assert.equal(start(), 2);
  using repository = Repository.init(temporaryFolder());
  assert.ok(repository.tryHead("not a name") < 0);
});

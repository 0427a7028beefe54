/** Makes a repository, commits twice, walks the log, and gets an error's text. */

import assert from "node:assert/strict";
import * as git from "./git2/mod.ts";

git.libgit2Init();

export default async function (collect: () => Promise<void>, folder: string) {
  const repository = git.Repository.init(folder, 0)!;
  const author = git.Signature.new("Ada", "ada@example.org", 86400, 0)!;
  const parents: git.Commit[] = [];
  for (const message of ["first", "second"]) {
    Deno.writeTextFileSync(`${folder}/note.txt`, message);
    const index = repository.index()!;
    index.addBypath("note.txt");
    const tree = git.Tree.lookup(repository, index.writeTree())!;
    await collect();
    const id = git.Commit.create(
      repository,
      "HEAD",
      author,
      author,
      null,
      message,
      tree,
      parents,
    );
    parents[0] = git.Commit.lookup(repository, id)!;
  }

  const walk = git.Revwalk.new(repository)!;
  walk.pushHead();
  await collect();
  const log: (string | null)[] = [];
  for (let step = walk.next(); step.result === 0; step = walk.next()) {
    log.push(git.Commit.lookup(repository, step.out)!.message());
  }
  assert.deepEqual(log, ["second", "first"]);
  // As `git rev-parse HEAD` gives it, for the same commits made by git.
  assert.equal(
    repository.head()!.target()!.tostrS(),
    "6b30d8298223512bd9b442a49236195b6c2a905d",
  );
  assert.throws(
    () => git.Repository.open(`${folder}/nowhere`),
    /failed to resolve path .*nowhere/,
  );
}

/** Which included headers count as the library's own. */

import assert from "node:assert/strict";
import { ownFiles } from "../../../generator/system/own_files.ts";

/** The own files among what `header` includes; a `"` in front marks a quoted include. */
function ownAmong(header: string, ...included: string[]): string[] {
  const inclusions = included.map((path) => ({
    from: header,
    to: path.replace('"', ""),
    isQuoted: path.startsWith('"'),
  }));
  return [...ownFiles(header, inclusions)].slice(1);
}

Deno.test("in a shared folder, a header owns what it quotes and what has its name", () => {
  assert.deepEqual(
    ownAmong(
      "/usr/include/lzma.h",
      '"/usr/include/conf.h',
      "/usr/include/lzma/base.h",
      "/usr/include/lzma_extra.h",
      "/usr/include/zlib.h",
      '"/usr/include/stdio.h',
      "/usr/include/x86_64-linux-gnu/sys/types.h",
    ),
    [
      "/usr/include/conf.h",
      "/usr/include/lzma/base.h",
      "/usr/include/lzma_extra.h",
    ],
  );
});

Deno.test("in a folder of its own, a header owns all that is under that folder", () => {
  assert.deepEqual(
    ownAmong(
      "/opt/homebrew/include/pango/pango.h",
      "/opt/homebrew/include/pango/font/face.h",
      '"/opt/homebrew/include/glib/glib.h',
      "/opt/homebrew/include/pango2/other.h",
    ),
    ["/opt/homebrew/include/pango/font/face.h"],
  );
});

Deno.test("what only a foreign header includes is foreign", () => {
  const own = ownFiles("/usr/include/a.h", [
    { from: "/usr/include/a.h", to: "/usr/include/b.h", isQuoted: false },
    { from: "/usr/include/b.h", to: "/usr/include/c.h", isQuoted: true },
  ]);
  assert.deepEqual([...own], ["/usr/include/a.h"]);
});

/** The prefix is found in each naming style. */

import assert from "node:assert/strict";
import { inferPrefixes } from "../../../generator/import/infer/prefix.ts";

const CASES: [names: string, library: string, prefixes: string[]][] = [
  ["cairo_create cairo_save cairo_matrix_init", "cairo", ["cairo_"]],
  ["ZSTD_compress ZSTD_CCtx_reset", "zstd", ["ZSTD_"]],
  ["xmlParseFile xmlFreeDoc htmlReadFile", "xml2", ["xml"]],
  ["PQexec PQclear", "pq", ["PQ"]],
  ["Tcl_Eval Tcl_Free", "tcl", ["Tcl_"]],
  ["box_a box_b box_c salt_init salt_free", "salt", ["box_", "salt_"]],
  ["point_get_x point_get_y", "geo", ["point_"]],
  ["deflate inflate crc32 gzopen", "z", []],
  ["only_one", "only", []],
];

for (const [names, library, prefixes] of CASES) {
  Deno.test(`the prefixes of ${names} are [${prefixes}]`, () => {
    assert.deepEqual(inferPrefixes(names.split(" "), library), prefixes);
  });
}

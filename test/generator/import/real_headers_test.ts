/** The unedited drafts of five real headers generate, type-check, verify and work. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { join } from "node:path";
import * as peer from "node:zlib";
import { importHeader } from "../../../generator/mod.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { deno, fficall, run } from "../../support/programs.ts";
import { generateBeside, load } from "./support.ts";

async function draft(header: string, library: string) {
  const spec = join(temporaryFolder(), `${library}.ffi`);
  const result = await importHeader({ header, library, out: spec });
  return { header, spec, result, module: await generateBeside(spec) };
}

const drafts = {
  zlib: await draft("zlib.h", "z"),
  sqlite: await draft("sqlite3.h", "sqlite3"),
  zstd: await draft("zstd.h", "zstd"),
  sodium: await draft("sodium.h", "sodium"),
  cairo: await draft("cairo.h", "cairo"),
};
const TEXT = new TextEncoder().encode("foo 10 € ".repeat(50));

/**
 * The functions that a header declares without `...` and its library exports,
 * according to GCC and `nm` rather than to the importer.
 */
function exportedFunctions(header: string, library: string): string[] {
  const listing = join(temporaryFolder(), "prototypes");
  run("gcc", ["-fsyntax-only", "-xc", "-aux-info", listing, header]);
  const symbols = new Set(
    run("nm", ["-D", "--defined-only", library]).stdout.match(
      /(?<= [TWi] )\w+/g,
    ),
  );
  const declared = Deno.readTextFileSync(listing).split("\n")
    .filter((line) => !line.includes("...)"))
    .flatMap((line) => line.match(/(\w+) \((?!\*)/)?.[1] ?? []);
  return [...new Set(declared)].filter((name) => symbols.has(name));
}

for (const { header, spec, result } of Object.values(drafts)) {
  Deno.test(`${header}: at least 95% of the functions are bound, and the rest listed`, () => {
    const exported = exportedFunctions(result.headerPath, result.libraryPath!);
    const missing = exported.filter((name) => !result.functions.includes(name));
    assert.ok(exported.length > 60);
    assert.ok(missing.length <= exported.length * 0.05, missing.join());
    const listed = result.omissions.map(({ name }) => name);
    assert.deepEqual(missing.filter((name) => !listed.includes(name)), []);
    assert.deepEqual(
      result.functions.filter((name) => !exported.includes(name)),
      [],
    );
  });

  Deno.test(`${header}: the draft verifies`, () => {
    const { code, stderr } = fficall(["verify", spec]);
    assert.equal(code, 0, stderr);
  });
}

Deno.test("the bindings type-check", () => {
  const modules = Object.values(drafts).map(({ module }) => module);
  const { code, stderr } = deno(["check", ...modules]);
  assert.equal(code, 0, stderr);
});

Deno.test("the library block has the soname, the header and the package", () => {
  assert.match(
    drafts.zlib.result.text,
    /linux 'libz\.so\.1';[^}]*header 'zlib\.h';\s+pkgconfig 'zlib';/,
  );
});

Deno.test("zlib compresses, sums and writes gzip files", async () => {
  const { compress, compressBound, crc32, GzFile } = await load(
    drafts.zlib.module,
  );
  const packed = new Uint8Array(Number(compressBound(TEXT.length)));
  const { result, destLen } = compress(packed, TEXT);
  assert.equal(result, 0);
  assert.ok(peer.inflateSync(packed.subarray(0, Number(destLen))).equals(TEXT));
  assert.equal(crc32(0, new TextEncoder().encode("123456789")), 0xcbf43926n);

  const path = join(temporaryFolder(), "text.gz");
  {
    using file = GzFile.open(path, "wb");
    assert.equal(file.write(TEXT), TEXT.length);
  }
  assert.ok(peer.gunzipSync(Deno.readFileSync(path)).equals(TEXT));
});

Deno.test("SQLite opens, prepares, binds and steps", async () => {
  const { Sqlite3, SQLITE_ROW, SQLITE_DONE, memoryUsed } = await load(
    drafts.sqlite.module,
  );
  const { ppDb: db } = Sqlite3.open(":memory:");
  assert.match(db.exec("nonsense").errmsg, /syntax error/);
  const leaked = memoryUsed();
  const { ppStmt: query, pzTail } = db.prepareV2(
    "select length(?), length(?); -- rest",
  );
  assert.equal(pzTail, " -- rest");
  query.bindText(1, "é€");
  query.bindBlob(2, Uint8Array.of(0, 0, 0));
  // The statement keeps its database open.
  db.release();
  assert.equal(query.step(), SQLITE_ROW);
  assert.deepEqual([query.columnInt(0), query.columnInt(1)], [2, 3]);
  assert.equal(query.step(), SQLITE_DONE);
  query.release();
  assert.ok(memoryUsed() < leaked / 100n);
});

Deno.test("zstd makes a round trip, at once and as a stream", async () => {
  const zstd = await load(drafts.zstd.module);
  const packed = new Uint8Array(zstd.compressBound(TEXT.length));
  using compressor = zstd.CCtx.create();
  const frame = packed.subarray(0, compressor.compress2(packed, TEXT));
  assert.deepEqual([...frame.subarray(0, 4)], [0x28, 0xb5, 0x2f, 0xfd]);
  const back = new Uint8Array(TEXT.length);
  assert.equal(zstd.decompress(back, frame), TEXT.length);
  assert.deepEqual(back, TEXT);
  assert.equal(zstd.isError(zstd.decompress(back, frame)), 0);

  using stream = zstd.DCtx.createDStream();
  const output = new zstd.OutBuffer({ dst: back.fill(0) });
  assert.equal(
    stream.decompressStream(output, new zstd.InBuffer({ src: frame })),
    0,
  );
  assert.deepEqual(back, TEXT);
});

Deno.test("libsodium hashes, at once and through a state", async () => {
  const sodium = await load(drafts.sodium.module);
  assert.ok(sodium.init() >= 0);
  const sha = Buffer.alloc(sodium.crypto_hash_sha256_BYTES);
  sodium.hashSha256(sha, TEXT);
  assert.deepEqual(sha, createHash("sha256").update(TEXT).digest());

  const blake = Buffer.alloc(64);
  const state = new sodium.GenerichashBlake2bState();
  state.init(null, blake.length);
  state.update(TEXT);
  state.final(blake);
  assert.deepEqual(blake, createHash("blake2b512").update(TEXT).digest());
});

Deno.test("cairo draws a line into the caller's pixels", async () => {
  const { Cairo, Format, Surface } = await load(drafts.cairo.module);
  const pixels = new Uint8Array(4 * 3);
  using surface = Surface.imageSurfaceCreateForData(pixels, Format.A8, 4, 3, 4);
  using context = Cairo.create(surface);
  context.setLineWidth(1).moveTo(1, 1.5).lineTo(3, 1.5);
  assert.deepEqual(context.getCurrentPoint(), { x: 3, y: 1.5 });
  context.stroke().scale(2, 4);
  surface.flush();
  assert.deepEqual([...pixels], [0, 0, 0, 0, 0, 255, 255, 0, 0, 0, 0, 0]);
  assert.deepEqual(context.userToDevice(1, 1), { x: 2, y: 4 });
  assert.equal(context.getMatrix().yy, 4);
});

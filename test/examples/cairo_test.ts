/** Runs the cairo examples as programs, and reads what they write. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { ImageSurface, toRgba } from "../../bindings/cairo/mod.ts";
import { ROOT, temporaryFolder } from "../support/folders.ts";
import { outputOf } from "../support/programs.ts";

function runExample(name: string, folder: string): void {
  const program = join(ROOT, `examples/cairo/${name}.ts`);
  outputOf(Deno.execPath(), ["run", "--quiet", "--allow-ffi", program], folder);
}

for (const name of ["chart", "poster"]) {
  Deno.test(`the ${name} looks like its picture in the docs`, () => {
    const folder = temporaryFolder();
    runExample(name, folder);
    using drawn = ImageSurface.newFromPng(`${folder}/${name}.png`);
    const picture = join(ROOT, `docs/pictures/${name}.png`);
    using shown = ImageSurface.newFromPng(picture);

    const [actual, expected] = [toRgba(drawn), toRgba(shown)];
    assert.equal(actual.length, expected.length);
    // The text varies with the fonts that are installed.
    const far = actual.filter((byte, i) => Math.abs(byte - expected[i]) > 8);
    assert.ok(far.length < actual.length * 0.05, `${far.length} bytes differ`);
  });
}

Deno.test("poppler finds the booklet's pages, links and bookmarks", () => {
  const folder = temporaryFolder();
  runExample("booklet", folder);
  const path = `${folder}/booklet.pdf`;

  assert.match(
    outputOf("pdfinfo", [path]),
    /Title: +Three curves[^]*Pages: +4/,
  );
  assert.match(outputOf("pdfinfo", ["-url", path]), /www\.cairographics\.org/);
  const xml = outputOf("pdftohtml", ["-xml", "-stdout", "-i", path]);
  for (const [i, name] of ["Rose", "Lissajous", "Hypotrochoid"].entries()) {
    assert.match(xml, new RegExp(`<a href="[^"]*#${i + 2}">${name}`));
    assert.match(xml, new RegExp(`<item page="${i + 2}">${name}`));
  }
  assert.match(xml, /<a href="[^"]*#1">Back to contents/);
});

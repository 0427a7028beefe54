/**
 * Drafts Pango and HarfBuzz with their `.gir` files withheld, and scores the guesses
 * against those files. `--list` also names each wrong guess.
 */

import { analyze } from "../../generator/compile.ts";
import { readGir } from "../../generator/import/gir/parse.ts";
import { importHeader } from "../../generator/mod.ts";
import { installPackages } from "../../scripts/packages.ts";
import { type Mark, QUESTIONS, score } from "./score.ts";

const LIBRARIES = {
  Pango: { header: "pango/pango.h", library: "pango-1.0" },
  HarfBuzz: { header: ["hb.h", "hb-ot.h"], library: "harfbuzz" },
};

function row(marks: readonly Mark[]) {
  const count = (isCounted: (mark: Mark) => boolean) =>
    marks.filter(isCounted).length;
  const share = (n: number) => Math.round(1000 * n / marks.length) / 10;
  return {
    asked: marks.length,
    "% right": share(count(({ harm }) => !harm)),
    "% if always no": share(count(({ stated }) => !stated)),
    "could crash": count(({ harm }) => harm === "crash"),
    leak: count(({ harm }) => harm === "leak"),
    nuisance: count(({ harm }) => harm === "nuisance"),
  };
}

installPackages("score");
for (const [name, options] of Object.entries(LIBRARIES)) {
  const informed = await importHeader(options);
  if (informed.girPaths.length === 0) {
    throw new Error(`${name} has installed no .gir file`);
  }
  const gir = new Map(informed.girPaths.flatMap((path) => [...readGir(path)]));
  const marksOf = ({ text }: { text: string }) =>
    score(analyze("draft.ffi", (path) => ({ path, text })).model!, gir);
  const marks = marksOf(await importHeader({ ...options, gir: false }));
  console.log(`${name}, against ${informed.girPaths.join(", ")}`);
  console.table({
    ...Object.fromEntries(
      Object.keys(QUESTIONS).map((question) => [
        question,
        row(marks.filter((mark) => mark.question === question)),
      ]),
    ),
    all: row(marks),
    "all, with the file": row(marksOf(informed)),
  });
  if (!Deno.args.includes("--list")) continue;
  for (const { harm, subject, question, stated } of marks) {
    if (!harm) continue;
    console.log(`${harm}\t${subject}\t${question}: ${stated ? "yes" : "no"}`);
  }
}

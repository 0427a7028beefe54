/** A user's Pango spec draws on the shipped cairo's `Context`, however fficall is installed. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { ImageSurface, toRgba } from "../../bindings/cairo/mod.ts";
import { blocks, Desk } from "../install/manual.ts";

const MARKUP =
  "<span font='DejaVu Serif 14'>An <i>official</i> paragraph, wrapped: שלום</span>";

const PROGRAM = `
import { Context, Format, ImageSurface } from "fficall/cairo";
import { Layout } from "./pango/mod.ts";

using surface = ImageSurface.new(Format.ARGB32, 200, 100);
using context = Context.newFor(surface).moveTo(5, 5);
using layout = Layout.newFor(context);
layout.setWidth(190 * 1024).setMarkup("${MARKUP}").show(context);
surface.writeToPng("deno.png");

try {
  // @ts-expect-error: not a Context
  layout.show(surface);
} catch (error) {
  console.log(String(error));
}
`;

const IN_C = `
#include <pango/pangocairo.h>
int main(void) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 200, 100);
  cairo_t *context = cairo_create(surface);
  cairo_move_to(context, 5, 5);
  PangoLayout *layout = pango_cairo_create_layout(context);
  pango_layout_set_width(layout, 190 * PANGO_SCALE);
  pango_layout_set_markup(layout, "${MARKUP}", -1);
  pango_cairo_show_layout(context, layout);
  return cairo_surface_write_to_png(surface, "c.png");
}
`;

/** Binds Pango with the installed `command`, and compares what that draws with what C does. */
function assertDraws(desk: Desk, command: string): void {
  const shell = (script: string): string => desk.shell(desk.project, script);
  const spec = new URL("pango.ffi", import.meta.url);
  desk.write("pango.ffi", Deno.readTextFileSync(spec));
  desk.write("main.ts", PROGRAM);
  desk.write("main.c", IN_C);
  shell(`${command} verify pango.ffi --strict`);
  shell(`${command} generate pango.ffi --out pango`);
  assert.match(
    shell("deno run --check --allow-ffi main.ts"),
    /^TypeError: Layout.show: context must be an instance of Context/,
  );
  shell("cc main.c $(pkg-config --cflags --libs pangocairo) && ./a.out");

  const [drawn, expected] = ["deno.png", "c.png"].map((name) => {
    using surface = ImageSurface.newFromPng(join(desk.project, name));
    return toRgba(surface);
  });
  assert.ok(expected.some(Boolean), "C drew nothing");
  assert.deepEqual(drawn, expected);
}

Deno.test("from a clone, Pango draws on the shipped Context as it does in C", () => {
  const desk = new Desk();
  desk.shell(desk.clone, blocks("From a clone", "sh")[0]);
  desk.write("deno.json", blocks("From a clone", "json")[0]);
  assertDraws(desk, "fficall");
});

Deno.test("from the package too, once the clone has gone", () => {
  const desk = new Desk();
  const [pack, install, help] = blocks("From a package", "sh");
  desk.shell(desk.clone, pack);
  desk.shell(desk.project, install);
  Deno.removeSync(desk.clone, { recursive: true });
  assertDraws(desk, help.replace(" --help\n", ""));
});

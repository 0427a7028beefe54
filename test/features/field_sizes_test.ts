/** The fields that say how long another is cannot be made to lie. */

import assert from "node:assert/strict";
import { FFIArray } from "../../lib/mod.ts";
import { bindClean } from "../support/bind.ts";

const c = await bindClean(
  `struct Picture { struct { int h; }; @strict int pitch; @size(h * pitch) uint8_t *pixels; }
   struct Pair { int32_t a, b; }
   struct Blob { @length(data) size_t size; void *data; }
   class Screen = screen_t { int h; unsigned wide : 1; @size(h << wide) uint8_t *pixels; }
   @nonnull Screen screen(void);`,
  `static uint8_t pixels[4];
   static struct { int h; unsigned wide : 1; uint8_t *pixels; } one = { 4, 0, pixels };
   void *screen(void) { return &one; }`,
);

Deno.test("a size cannot outgrow the buffer that was set, in either order", () => {
  const picture = new c.Picture({ h: 1, pitch: 2, pixels: new Uint8Array(6) });
  picture.h = 3;
  assert.throws(() => picture.h = 4, {
    name: "RangeError",
    message: /^Picture.h would make pixels 8 elements long, but that has 6/,
  });
  assert.throws(() => picture.pitch = -1, RangeError);
  assert.deepEqual([picture.h, picture.pixels.length], [3, 6]);
  picture.pixels = null;
  picture.h = 100;

  const fields = { pixels: new Uint8Array(6), h: 4, pitch: 2 };
  assert.throws(() => new c.Picture(fields), RangeError);
  assert.throws(() => FFIArray.from(c.Picture, [fields]), RangeError);
  assert.equal(new c.Picture({ ...fields, h: 2 }).pixels.length, 4);
});

Deno.test("the size of C's own memory can only shrink", () => {
  const screen = c.screen();
  assert.throws(() => screen.h = 5, RangeError);
  assert.throws(() => screen.wide = 1, RangeError);
  screen.h = 2;
  assert.equal(screen.pixels.length, 2);
});

Deno.test("a struct in a counted void pointer counts as its bytes", () => {
  const pair = new c.Pair();
  const blob = new c.Blob({ data: pair });
  pair.b = 0x01010101;
  assert.deepEqual([blob.size, blob.data.at(4)], [8, 1]);
});

Deno.test("prototypes can be printed and turned into JSON", () => {
  for (const { prototype } of [c.Picture, c.Screen, FFIArray]) {
    assert.match(JSON.stringify(prototype), /^(\{\}|\[\])$/);
    assert.match(Deno.inspect(prototype), /\{\}$/);
  }
});

/** The TypeScript names that C names get. */

import assert from "node:assert/strict";
import { bind } from "../../support/bind.ts";

const binding = await bind(`
  library demo { prefix 'demo_', 'DEMO_'; }
  void demo_get_XML_text(void);
  void DEMO_HTTPGet(void);
  void demo_2d(void);
  void demo_delete(void);
  void _exit(int);
  void exit(int);
  typedef struct _demo_font_face demo_font_face_t;
  typedef enum { DEMO_SIZE_1X, DEMO_SIZE_2X } demo_size_t;
  enum demo_mode { DEMO_MODE_ONLY };
  typedef struct { int x_bearing, MAX_SIZE, clone; struct { int a; } inner; } demo_info_t;
  class Surface = demo_surface_t { void demo_surface_flush(self); void demo_paint(self); }
  class Image extends Surface {
    prefix 'demo_image_surface_';
    int demo_image_surface_get_width(self);
    int demo_surface_count(void);
  }
  void demo_use(FontFace a, demo_font_face_t *b, struct _demo_font_face *c, Info *d, Size e, demo_surface_t *f);
`);

const own = (object) =>
  Object.getOwnPropertyNames(object).filter((name) =>
    !/^(constructor|length|name|prototype|\$.*)$/.test(name)
  );

Deno.test("functions lose the longest prefix and become camelCase", () => {
  for (
    const name of [
      "getXMLText",
      "httpGet",
      "demo2d",
      "delete_",
      "_exit",
      "exit",
      "use",
    ]
  ) assert.equal(typeof binding[name], "function", name);
  assert.deepEqual(own(binding.Surface.prototype), ["flush", "paint"]);
  assert.deepEqual([own(binding.Image.prototype), own(binding.Image)], [[
    "getWidth",
  ], ["count"]]);
});

Deno.test("pasted types lose the prefix and _t, and fields become camelCase", () => {
  assert.ok(binding.FontFace.prototype instanceof binding.Handle);
  assert.deepEqual(own(binding.Info.prototype), [
    "xBearing",
    "maxSize",
    "clone_",
    "inner",
  ]);
  assert.ok(new binding.Info().inner instanceof binding.InfoInner);
});

Deno.test("enum members lose what they share, but still start with a letter", () => {
  assert.deepEqual([
    binding.Size.SIZE_1X,
    binding.Size.SIZE_2X,
    binding.Mode.ONLY,
  ], [0, 1, 0]);
});

const unusual = await bind(`
  library demo { prefix 'x_'; }
  struct Uts { char release[65]; };
  typedef struct x_object x_object_t;
  struct Number { int value; };
  const int c = 3;
  enum Color { ColorRed, ColorGreen };
  enum Mode { kModeOn, kModelOff };
  enum Side { Left, Right };
`);

Deno.test("names that only the generated code uses stay free for the spec", () => {
  assert.deepEqual(own(unusual.Uts.prototype), ["release"]);
  assert.ok(unusual.Object.prototype instanceof unusual.Handle);
  assert.deepEqual([new unusual.Number({ value: 2 }).value, unusual.c], [2, 3]);
});

Deno.test("enum members without underscores lose the words that they share", () => {
  const { Color, Mode, Side } = unusual;
  assert.deepEqual([Color.Green, Mode.ModelOff, Side.Right], [1, 1, 1]);
});

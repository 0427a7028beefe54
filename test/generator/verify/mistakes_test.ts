/** Plants one mistake at a time in a correct spec. */

import assert from "node:assert/strict";
import { clangName } from "../../support/compilers.ts";
import { change, findings, SPEC } from "./shapes.ts";

const CLANG = clangName();

const END = "// The end.";

/** Each kind of mistake: the text to change, what it becomes, and what `verify` must say. */
// deno-fmt-ignore
const MISTAKES: Record<string, [string, string, string]> = {
  "int for size_t": ["size_t size)", "int size)", "parameter 3 of `shape_write` is `size_t` (`unsigned long`) in the header, not `int`"],
  "a narrow result": ["size_t shape_read", "unsigned shape_read", "`shape_read` returns `size_t` (`unsigned long`) in the header, not `unsigned int`"],
  "float for double": ["double factor", "float factor", "parameter 2 of `shape_scale` is `double` in the header, not `float`"],
  "an integer for a float": ["float blur", "int blur", "parameter 3 of `shape_scale` is `float`"],
  "a wrong sign": ["uint8_t alpha", "int8_t alpha", "is `uint8_t` (`unsigned char`) in the header, not `int8_t`"],
  "a wrong sign behind a pointer": ["unsigned *sides", "int *sides", "is `unsigned int *` in the header, not `int *`"],
  "a wrong element type": ["const double *weights", "const float *weights", "is `const double *`"],
  "bytes counted for doubles": ["const double *weights", "const void *weights", "counted in bytes"],
  "a missing parameter": [", float blur", "", "has 3 parameters in the header, not 2"],
  "an extra parameter": ["shape_id(self)", "shape_id(self, int more)", "has 1 parameter in the header, not 2"],
  "a `void *` swapped with an object": ["void *bytes, self", "self, void *bytes", "parameters 1 and 2 of `shape_read` are the other way round"],
  "a dropped result": ["int shape_sides", "void shape_sides", "returns `int` in the header, not `void`"],
  "bool for an int": ["Boolean shape_is_closed", "bool shape_is_closed", "returns `shape_bool_t` (`int`)"],
  "Boolean for a bool": ["bool shape_is_empty", "Boolean shape_is_empty", "returns `bool`"],
  "the wrong class": ["self, Shape shape", "self, Canvas shape", "is `shape_t *` in the header, not `Canvas`"],
  "the wrong one of two `void *` classes": ["Ink ink", "Pen ink", "is `shape_ink_t` (`void *`) in the header, not `Pen`"],
  "the wrong struct of the same layout": ["Size shape_size", "Point shape_size", "returns `shape_size_t`"],
  "the wrong enum": ["Kind kind, String", "Style kind, String", "is `shape_kind_t` in the header, not `Style`"],
  "a pointer for a struct by value": ["Point to", "Point *to", "is `shape_point_t` in the header, not `Point *`"],
  "a missing star": ["unownedOpen: int shape_canvas_open(@out Canvas **", "int shape_canvas_open(Canvas *", "is `shape_canvas_t **`"],
  "a variadic function taken for a fixed one": ["format, ...", "format, int n", "`shape_log` is variadic"],
  "a fixed function taken for a variadic one": ["double factor, float blur", "double factor, ..., double blur", "is not variadic"],
  "an integer literal for a double": ["16, 1.5", "16, 2", "is `double` in the header, which the integer 2 cannot be passed as"],
  "a literal that is too large": ["nil, 32", "nil, 300", "is `char` in the header"],
  "swapped fields of one type": ["double x, y;", "double y, x;", "`y` is at offset 8 in the header, not offset 0"],
  "swapped fields in an unnamed struct": ["low, high", "high, low", "`high` is at offset 2"],
  "a wrong field type of the same size": ["int id;", "float id;", "the field `id` is `int` in the header, not `float`"],
  "a missing field": ["double width, height;", "double width;", "`Size` lacks the field `height`"],
  "an extra field that hides in the padding": ["char last;", "char last, spare;", "has no field `spare`"],
  "swapped array lengths": ["[2][8]", "[8][2]", "is `char[2][8]` in the header, not `char[8][2]`"],
  "a wrong bit-field width": ["layer : 3", "layer : 2", "is 3 bits wide in the header, not 2 bits wide"],
  "a wrong bit-field sign": ["int tilt", "unsigned tilt", "the field `tilt` is `int`"],
  "a signed bit-field for an enum": ["Kind kind : 3", "int kind : 3", "the field `kind` is `shape_kind_t`"],
  "a missing @packed": ["@packed ", "", "`length` is at offset 0, bit 7 in the header, not offset 4"],
  "a missing @aligned": ["@aligned(16) ", "", "is aligned to 16 in the header, not 4"],
  "a struct for a union": ["union Quantity", "struct Quantity", "`real` is at offset 0 in the header, not offset 8"],
  "a union passed without its integer": ["int64_t whole; ", "", "lacks the field `whole`, which decides how it is passed"],
  "a wrong field of a class": ["  int width;", "  long width;", "the field `width` is `int`"],
  "fields of an opaque type": ["class Shape = shape_t {", "class Shape = shape_t { int corners;", "`shape_t` is opaque"],
  "a misspelt type": ["= shape_size_t", "= shape_sise_t", "declare no type `shape_sise_t`"],
  "a wrong callback parameter": ["size_t index", "int index", "parameter 2 of `shape_visitor_t` is `size_t`"],
  "a wrong callback result": ["typedef int (*", "typedef void (*", "`shape_visitor_t` returns `int`"],
  "a wrong callback written in place": ["double change", "float change", "is `double` in the header, not `float`"],
  "a wrong callback in a field": ["(int what)", "(void)", "has 1 parameter in the header, not 0"],
  "the wrong callback": ["void (*listener)(double change)", "shape_visitor_t listener", "is `void (*)(double)` in the header, not `Visitor`"],
  "a wrong enum value": ["  SHAPE_STAR", "  SHAPE_STAR = 6", "`SHAPE_STAR` is 5 in the header, not 6"],
  "an invented enum member": ["SHAPE_THICK", "SHAPE_THICK, SHAPE_HUGE", "declare no constant `SHAPE_HUGE`"],
  "a wrong enum size": [" : uint8_t {", " {", "not an integer of 32 bits"],
  "a wrong constant": ["1024", "1023", "`SHAPE_MAX_SIDES` is 1024 in the header, not 1023"],
  "a wrong last bit of 64": ["FFFFFFFF;", "FFFFFFFE;", "is 18446744073709551615 in the header"],
  "a constant with the wrong sign": ["int SHAPE_NONE = -1", "uint64_t SHAPE_NONE = 0xFFFFFFFFFFFFFFFF", "is -1 in the header"],
  "a wrong fraction": ["1.618", "1.6181", "is 1.618 in the header, not 1.6181"],
  "a wrong text": ['"1.2 é"', '"1.2 e"', 'is "1.2 é" in the header, not "1.2 e"'],
  "a text that is cut short": ['"Euclid"', '"Eu"', 'is "Euclid" in the header'],
  "a variable taken for a constant": [END, "const int SHAPE_LEVEL = 0;", "is not a constant"],
  "an address taken for NULL": [END, "const void *SHAPE_LEVEL_ADDRESS = NULL;", "is not a constant"],
  "a wrong global": ["int shape_debug", "long shape_debug", "`shape_debug_level` is `int` in the header, not `long`"],
  "a pointer for a global array": ["char shape_banner[]", "char *const shape_banner", "is `const char[]`"],
  "a writable constant": ["const double shape_eps", "double shape_eps", "writing to it would crash"],
  "a thread-local variable": [END, "extern int shape_last_error;", "no fixed address"],
  "a misspelt function": ["shape_weigh(", "shape_weight(", "declare no function `shape_weight`"],
  "a macro taken for a function": [END, "int shape_twice(int n);", "is a macro"],
  "an inline function": [END, "int shape_thrice(int n);", "does not export `shape_thrice`"],
  "a function that the library lacks": [END, "int shape_unreleased(void);", "does not export `shape_unreleased`"],
  "double for long double": [END, "double shape_precise(void);", "returns `long double`"],
};

Deno.test("gcc and clang both prove the correct spec", async () => {
  for (const compiler of ["gcc", CLANG]) {
    assert.deepEqual(await findings(SPEC, compiler), {
      mismatches: [],
      unchecked: [],
    });
  }
});

for (const [kind, [from, to, said]] of Object.entries(MISTAKES)) {
  Deno.test(`verify names the line of ${kind}, and no other`, async () => {
    const { text, line } = change(from, to);
    const { mismatches } = await findings(text);
    const all = mismatches.join("\n");
    assert.ok(all.includes(said), all);
    assert.ok(mismatches.every((each) => each.startsWith(`${line}:`)), all);
  });
}

Deno.test("gcc and clang say the same of a spec with a mistake on every line", async () => {
  const lines = SPEC.split("\n");
  const appended: string[] = [];
  for (const [from, to] of Object.values(MISTAKES)) {
    const { text, line } = change(from, to);
    if (from === END) appended.push(to);
    else lines[line - 1] = text.split("\n")[line - 1];
  }
  const text = [...lines, ...appended].join("\n");
  const gcc = await findings(text, "gcc");
  assert.ok(gcc.mismatches.length > 40, gcc.mismatches.join("\n"));
  assert.deepEqual(await findings(text, CLANG), gcc);
});

Deno.test("a wrong typedef is named at its own line, and where it is used", async () => {
  const { text, line } = change("unsigned long shape_id", "unsigned shape_id");
  const use = change("shape_id(self)", "").line;
  const { mismatches } = await findings(text);
  assert.deepEqual(mismatches.map((each) => parseInt(each)), [line, use]);
});

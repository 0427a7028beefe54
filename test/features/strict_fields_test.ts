/** A field of a `@strict` enum is checked like an argument. */

import assert from "node:assert/strict";
import { bind, LIBC } from "../support/bind.ts";

Deno.test("a strict enum's field refuses other values, however it is set", async () => {
  const { Inner, Outer } = await bind(`${LIBC}
    @strict enum Size { SIZE_SMALL = 0, SIZE_LARGE = 4 }
    @strict flags Style { STYLE_BOLD = 1, STYLE_THIN = 4 }
    struct Inner { Size size; Style style; Size packed : 3; };
    struct Outer { Inner inner; };`);
  const good = { size: 4, style: 5, packed: 4 };
  // To MSVC, the highest of the three bits is a sign.
  const packed = Deno.build.os === "windows" ? -4 : 4;
  assert.deepEqual(new Inner(good).toJSON(), { ...good, packed });
  for (const name of Object.keys(good)) {
    const refused = { name: "RangeError", message: new RegExp(name) };
    assert.throws(() => new Inner()[name] = 2, refused);
    assert.throws(() => new Inner({ [name]: 2 }), refused);
    assert.throws(() => new Outer().inner = { [name]: 2 }, refused);
  }
});

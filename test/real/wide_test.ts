/** The C library's wide strings, in which an emoji is one `wchar_t`. */

import assert from "node:assert/strict";
import { bindReal } from "./support.ts";

const { wcschr, wcsdup, wcslen } = await bindReal("wide");

const TEXT = "añ😀€ and 🦀";

Deno.test("wcslen counts an emoji once", () => {
  assert.equal(wcslen(TEXT), [...TEXT].length);
});

Deno.test("wcschr finds an emoji, and gives the text from there", () => {
  assert.equal(wcschr(TEXT, "😀".codePointAt(0)), "😀€ and 🦀");
  assert.equal(wcschr(TEXT, "😀".charCodeAt(0)), null);
});

Deno.test("wcsdup's copy is the same text", () => {
  assert.equal(wcsdup(TEXT.repeat(1000)), TEXT.repeat(1000));
});

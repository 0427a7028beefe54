/** The notes for what a draft cannot put right by itself. */

import assert from "node:assert/strict";
import { draftOf } from "./support.ts";

/** The notes in the draft of a header, each on one line, without the library block's. */
async function notesOn(source: string): Promise<string[]> {
  const { text } = await draftOf(source);
  return text.slice(text.indexOf("\n}")).replace(/\n *\/\/ {3}/g, " ")
    .match(/(?<=\/\/ (?:REVIEW|Note): ).*/g) ?? [];
}

Deno.test("two strings that bound one text are noted as separate copies", async () => {
  const pairs = [
    ["start", "end"],
    ["begin", "end"],
    ["first", "last"],
    ["p", "end"],
    ["s", "endptr"],
    ["text", "text_end"],
    ["pKeyStart", "pKeyEnd"],
    ["src_begin", "src_limit"],
  ];
  const header = pairs.map(([start, end], index) =>
    `int f${index}(const char *${start}, const char *${end});`
  );
  assert.deepEqual(
    await notesOn(header.join("\n")),
    pairs.map(([start, end]) =>
      `if ${start} and ${end} point into the same memory, this is unsafe, as each string is a separate copy; make both \`void *\`, and pass two subarrays of one buffer.`
    ),
  );
});

Deno.test("a range is noted apart, in bytes, and in a callback", async () => {
  for (
    const source of [
      "int f(const char *start, int flags, const char *end);",
      "int f(const unsigned char *start, const unsigned char *end);",
      "typedef void (*f)(const char *start, const char *end);",
    ]
  ) {
    const notes = await notesOn(source);
    assert.equal(notes.length, 1, source);
    assert.match(notes[0], /^if start and end point into the same memory/);
  }
});

Deno.test("other strings are no range", async () => {
  assert.deepEqual(
    await notesOn(`
      int a(const char *first_name, const char *last_name);
      int b(const char *start_tag, const char *end_tag);
      int c(const char *back, const char *backend);
      int d(const char *text, int start, int end);
      int e(const char *end);`),
    [],
  );
});

Deno.test("a callback's array of strings is noted unless it has a length", async () => {
  assert.deepEqual(
    await notesOn(`
      typedef void (*a)(const char **attributes);
      typedef void (*b)(int argc, const char **argv);`),
    [
      "attributes comes as a raw pointer; add @terminated if it is strings that end at a NULL.",
      "argc is the length of argv, as their names say.",
    ],
  );
});

Deno.test("a struct's buffers get their lengths, or a note", async () => {
  assert.deepEqual(
    await notesOn(`typedef struct {
      const char *next_in; unsigned avail_in;
      unsigned char *next_out; unsigned avail_out;
      float *weights; const char *name;
    } stream;`),
    [
      "avail_in is the length of next_in, as their names say.",
      "avail_out is the length of next_out, as their names say.",
      "nothing checks the size of weights; if a field holds it, give that @length(weights).",
    ],
  );
});

Deno.test("the function that empties a struct is left to the program", async () => {
  const notes = await notesOn(`
    typedef struct { void *state; } stream;
    typedef struct { int x, y; } point;
    int stream_encoder(stream *s);
    void stream_end(stream *s);
    void point_clear(point *p);`);
  assert.equal(notes.filter((note) => /must call it/.test(note)).length, 1);
});

Deno.test("a macro that renames a function is listed as that, and selects it", async () => {
  const { functions, omissions } = await draftOf(
    "#define add lib_add\nint add(int a);\nint other(void);",
    { only: ["add"] },
  );
  assert.deepEqual(functions, ["lib_add"]);
  assert.deepEqual(omissions.map(({ name }) => name), ["add"]);
  assert.match(omissions[0].reason, /another name for a function/);
});

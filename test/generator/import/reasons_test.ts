/** What a draft makes of comments, attributes and a library's habits, and the notes that cite them. */

import assert from "node:assert/strict";
import { declarationIn, draftOf } from "./support.ts";

const TYPES = `
#include <setjmp.h>
#include <stddef.h>
typedef struct t_db t_db;
typedef struct t_row t_row;
t_db *t_db_new(void);
void t_db_free(t_db *db);
t_row *t_row_new(void);
void t_row_free(t_row *row);
`;

/** Three functions that say that what they store is the caller's. */
const HABIT = ["a", "b", "c"].map((each) =>
  `/** @param out must be freed by the caller */\nint t_db_${each}(t_row **out, t_db *db);\n`
).join("");

/** A behaviour, the end of a header, the draft of its last function, and that one's notes. */
// deno-fmt-ignore
const CASES: [string, string, string, RegExp][] = [
  ["a comment gives an object to the caller",
    "/** The row is owned by the caller. */ t_row *t_db_get_head(t_db *db)",
    "unownedGetHead: t_row *t_db_get_head(self)", /^Note: .*says "The row is owned by the caller"\.$/],
  ["a comment wins over a creating name",
    "/** @return the row; do not free it. */ t_row *t_db_create_row(t_db *db)",
    "t_row *t_db_create_row(self)", /^Note: the result is borrowed.*do not free/],
  ["what is said of an argument is not said of the result",
    "/** The db is not freed by this function. */ t_row *t_db_create_row(t_db *db)",
    "unownedCreateRow: t_row *t_db_create_row(self)", /name says "create"/],
  ["being owned by an argument does not give that argument away",
    "/** The row is owned by the db. */ int t_row_check(t_row *row, t_db *db)",
    "int t_row_check(self, t_db *db)", /^$/],
  ["without evidence an object is borrowed, and that asks for review",
    "int t_db_pick(t_row **out, t_db *db)",
    "int t_db_pick(@out t_row **out, self)", /^REVIEW: out is borrowed/],
  ["a habit settles the next of its kind",
    `${HABIT} int t_db_pick(t_row **out, t_db *db)`,
    "unownedPick: int t_db_pick(@out t_row **out, self)", /^Note: .*holds for 3 of 3/],
  ["`get1` gives a reference", "t_row *t_db_get1_row(t_db *db)",
    "unownedGet1Row: t_row *t_db_get1_row(self)", /^Note: .*"get1"/],
  ["`get0` gives none", "t_row *t_db_get0_row(t_db *db)",
    "t_row *t_db_get0_row(self)", /^Note: .*"get0"/],
  ["a verb is found where it is run into a noun", "t_row *t_newrow(int n)",
    "unownedNewrow: t_row *t_newrow(int n)", /"new"/],
  ["but not where it only starts a word", "t_row *t_db_settings(t_db *db, t_row *row)",
    "t_row *t_db_settings(self, t_row *row)", /borrowed/],
  ["an object that is set is kept, and stays the caller's",
    "void t_db_set_row(t_db *db, t_row *row)",
    "void t_db_set_row(self, @keep(latest) t_row *row)", /may go on using row/],
  ["a comment has C take it over",
    "/** Takes ownership of row. */ void t_db_set_row(t_db *db, t_row *row)",
    "void t_db_set_row(self, @consumes t_row *row)", /^Note: C takes row over/],
  ["a comment says that a function frees its object",
    "/** The db is freed. */ int t_db_commit(t_db *db)",
    "int t_db_commit(@consumes self)", /^Note: it frees the object/],
  ["a flag that would have C free an argument is off",
    "int t_db_scan(t_db *db, t_row *row, int freesrc)",
    "int t_db_scan(self, t_row *row, @value(0) int freesrc)", /freesrc is 0/],
  ["a text that must remain valid is kept",
    "/** @param name must remain valid until the db is freed */ void t_db_label(t_db *db, const char *name)",
    "void t_db_label(self, @keep const char *name)", /^Note: .*must remain valid/],
  ["Doxygen marks an output",
    "/** @param[out] colour the colour */ void t_db_paint(t_db *db, int *colour)",
    "void t_db_paint(self, @out int *colour)", /^Note: .*marks it "out"/],
  ["but samples that are marked so are still many",
    "/** @param[out] pcm the sound */ int t_decode(short *pcm, int frame_size)",
    "int t_decode(@size(frame_size) short *pcm, int frame_size)", /must hold at least/],
  ["a count after structs may shorten their name",
    "typedef struct { int id; } t_nv; void t_send(t_db *db, const t_nv *nva, size_t nvlen)",
    "void t_send(self, const t_nv *nva, @length(nva) size_t nvlen)", /nvlen is the length/],
  ["a position with what is left of its buffer is a cursor",
    "void t_pump(size_t *avail_in, const unsigned char **next_in)",
    "void t_pump(@inout @length(next_in) size_t *avail_in, @cursor const unsigned char **next_in)", /moves next_in/],
  ["freeing a numbered part leaves the object",
    "void t_db_page_free(t_db *db, int page)", "void t_db_page_free(self, int page)", /^$/],
  ["a handover of nothing in particular asks for review",
    "/** Ownership of both is transferred. */ void t_join(t_db *db, t_row *x, t_row *y)",
    "void t_join(self, t_row *x, t_row *y)", /^REVIEW: C may take an argument over/],
  ["a destructor that is set for later is an ordinary callback",
    "void t_db_set_destructor(t_db *db, void (*destroy)(void *))",
    "void t_db_set_destructor(self, @keep(latest) void (*destroy)(void *))", /may go on using destroy/],
  ["an unsure pointer to a number stays a buffer",
    "void t_db_paint(t_db *db, int *colour)",
    "void t_db_paint(self, int *colour)", /^REVIEW: nothing checks the size of colour/],
  ["a buffer beside an integer holds at least that much",
    "void t_fill(void *to, int amount)",
    "void t_fill(@size(amount) void *to, int amount)", /^REVIEW: to must hold at least amount/],
  ["a comment allows NULL",
    "/** @param name may be NULL */ void t_greet(const char *name)",
    "void t_greet(@nullable const char *name)", /^Note: .*"may be NULL"/],
  ["`malloc` names its deallocator",
    "void t_drop(void *p); __attribute__((malloc, malloc(t_drop))) char *t_name(int n)",
    "@owned(t_drop) char *t_name(int n)", /^Note: .*the header says/],
  ["`access` gives a length",
    "__attribute__((access(read_only, 3, 1))) void t_eat(int a, int b, const int *c)",
    "void t_eat(@length(c) int a, int b, const int *c)", /^Note: .*access/],
  ["`alloc_size` gives the result's",
    "__attribute__((alloc_size(1))) unsigned char *t_bytes(int n)",
    "@length(n) unsigned char *t_bytes(int n)", /alloc_size/],
  ["`returns_nonnull` rules NULL out",
    "__attribute__((returns_nonnull)) const char *t_title(void)",
    "@nonnull const char *t_title(void)", /returns_nonnull/],
  ["a text that the caller frees, in a library without a `free`, is C's",
    "/** The caller must free the result. */ char *t_title(void)",
    "@owned(free) char *t_title(void)", /^Note: /],
  ["bytes with a length are not read up to a NUL",
    "const char *t_row_key(t_row *row, size_t *len)",
    "@length(len) @copy const char *t_row_key(self, @out size_t *len)", /len elements/],
  ["a `jmp_buf` gets a warning", "void t_guard(jmp_buf *to)",
    "void t_guard(jmp_buf *to)", /REVIEW: warning: .*jmp_buf/],
  ["so does `noreturn`", "__attribute__((noreturn)) void t_die(void)",
    "void t_die(void)", /^REVIEW: warning: .*noreturn/],
];

for (const [behaviour, source, expected, notes] of CASES) {
  Deno.test(behaviour, async () => {
    const draft = await draftOf(`${TYPES}${source.replaceAll("*/ ", "*/\n")};`);
    const name = source.match(/\bt_\w+(?=\()/g)!.at(-1)!;
    assert.equal(declarationIn(draft, name), `${expected};`);
    const lines = draft.text.replace(/\n *\/\/ {3}/g, " ").split("\n");
    const end = lines.findIndex((line) =>
      /^[^/*]*\(/.test(line.replace(/\*(?=\w|\*)/g, "")) &&
      line.includes(`${name}(`)
    );
    const start = lines.findLastIndex((line, at) =>
      at < end && !/^ *\/\/ /.test(line)
    );
    const above = lines.slice(start + 1, end).map((line) =>
      line.trim().slice(3)
    );
    assert.match(above.join(" "), notes);
  });
}

Deno.test("the summary counts the notes for review by kind", async () => {
  const { reviews, risks } = await draftOf(`${TYPES}
    void t_a(float *p); void t_b(float *p);
    t_row *t_db_pick(t_db *db, int n);`);
  assert.equal(reviews, 3);
  assert.deepEqual(risks.map(({ count }) => count), [2, 1]);
  assert.match(risks[0].kind, /^buffers/);
});

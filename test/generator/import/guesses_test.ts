/** What is guessed from each kind of prototype, and what is left alone. */

import assert from "node:assert/strict";
import { declarationIn, draftOf } from "./support.ts";

const TYPES = `
#include <stddef.h>
typedef struct t_node t_node;
typedef struct t_pool t_pool;
typedef struct t_shared t_shared;
typedef struct t_orphan t_orphan;
typedef void *t_session;
typedef struct { int id; } t_point;
typedef struct { void (*run)(void); } t_plugin;
`;

/** A behaviour, a prototype, and what the draft makes of it. */
// deno-fmt-ignore
const CASES: [string, string, string][] = [
  ["the plainest freeing name is the destructor",
    "void t_node_free(t_node *n)", "@release void t_node_free(self)"],
  ["a second freeing function takes the object over",
    "int t_node_free_v2(t_node *n)", "int t_node_free_v2(@consumes self)"],
  ["freeing a part is not freeing the object",
    "void t_node_free_cache(t_node *n)", "void t_node_free_cache(self)"],
  ["deleting a row is not freeing the object",
    "void t_node_delete(t_node *n, int row)", "void t_node_delete(self, int row)"],
  ["a creating name is a constructor",
    "t_node *t_node_new(void)", "unownedNew: t_node *t_node_new(void)"],
  ["a number that a new object may go on updating is kept",
    "t_node *t_node_open(size_t *size)", "unownedOpen: t_node *t_node_open(@keep size_t *size)"],
  ["a copy is owned",
    "t_node *t_node_copy(const t_node *n)", "unownedCopy: t_node *t_node_copy(self)"],
  ["a node made under another is borrowed",
    "t_node *t_node_new_child(t_node *n)", "t_node *t_node_new_child(self)"],
  ["what a getter returns is borrowed, even if it may create it",
    "t_node *t_get_or_create(int id)", "t_node *t_get_or_create(int id)"],
  ["without a destructor nothing is owned",
    "t_orphan *t_orphan_new(void)", "t_orphan *t_orphan_new(void)"],
  ["a child that is added is taken over",
    "void t_node_add_child(t_node *n, t_node *child)",
    "void t_node_add_child(self, @consumes t_node *child)"],
  ["a sum takes nothing over",
    "void t_node_add(t_node *n, t_node *other)", "void t_node_add(self, t_node *other)"],
  ["a counted object's destructor is its unref",
    "void t_shared_unref(t_shared *s)", "@release void t_shared_unref(self)"],
  ["its ref is the retainer",
    "t_shared *t_shared_ref(t_shared *s)", "@retain t_shared *t_shared_ref(self)"],
  ["closing a counted object leaves it alive",
    "void t_shared_close(t_shared *s)", "void t_shared_close(self)"],
  ["a counted object is shared, not taken over",
    "void t_node_set_style(t_node *n, t_shared *s)", "void t_node_set_style(self, t_shared *s)"],
  ["a pool that frees a block stays alive",
    "void t_pool_free(t_pool *p, void *block)", "void t_pool_free(self, void *block)"],
  ["a typedef of `void *` with a destructor is a class",
    "void t_session_close(t_session s)", "@release void t_session_close(self)"],
  ["its constructor may use an out-parameter",
    "int t_session_open(t_session *out)", "unownedOpen: int t_session_open(@out t_session *out)"],
  ["an object that is freed through a double pointer is taken over",
    "void t_node_destroy_at(t_node **n)", "void t_node_destroy_at(@inout @consumes t_node **n)"],
  ["a function that frees a string is not exported",
    "void t_free_text(const char *text)", "@private void t_free_text(const char *text)"],
  ["a registered struct is kept",
    "void t_register(t_plugin *p)", "void t_register(@keep t_plugin *p)"],
  ["a method does not take the name `release`",
    "void t_orphan_release(t_orphan *o, const char *key)",
    "orphanRelease: void t_orphan_release(self, const char *key)"],
  ["a length is found by name, at any distance",
    "void t_a(const char *src, char *dst, int srcSize, int dstCapacity)",
    "void t_a(const char *src, char *dst, @length(src) int srcSize, @length(dst) int dstCapacity)"],
  ["a capacity wins over a nearer length",
    "void t_b(char *buf, size_t used_len, size_t max_buflen)",
    "void t_b(char *buf, size_t used_len, @length(buf) size_t max_buflen)"],
  ["`inlen` is the length of `input`, whatever its elements are",
    "void t_o(const int *input, size_t inlen)",
    "void t_o(const int *input, @length(input) size_t inlen)"],
  ["two like inputs share a length",
    "int t_c(const void *s1, const void *s2, size_t n)",
    "int t_c(const void *s1, const void *s2, @length(s1, s2) size_t n)"],
  ["two unlike inputs do not",
    "int t_d(const void *tag, const void *value, size_t n)",
    "int t_d(const void *tag, const void *value, @length(value) size_t n)"],
  ["a font's size is no length",
    "int t_e(const char *font, int size)", "int t_e(const char *font, int size)"],
  ["items of a size multiply",
    "void t_f(void *to, size_t size, size_t nmemb)",
    "void t_f(@size(size * nmemb) void *to, size_t size, size_t nmemb)"],
  ["a counted struct pointer is an array, not a receiver",
    "void t_g(const t_point *points, int num_points)",
    "void t_g(const t_point *points, @length(points) int num_points)"],
  ["`argc` counts `argv`",
    "int t_h(int argc, char **argv)", "int t_h(@length(argv) int argc, char **argv)"],
  ["vectors are not taken for single numbers",
    "void t_i(int n, const double *a, double *x)",
    "void t_i(int n, @size(n) const double *a, @size(n) double *x)"],
  ["nor is a pointer whose name says nothing",
    "void t_get_color(float *color)", "void t_get_color(float *color)"],
  ["a callback's own lengths and user data are hidden",
    "void t_j(void (*put)(void *user, const char *data, size_t len), void *user)",
    "void t_j(@keep void (*put)(@userdata void *user, const char *data, @length(data) size_t len), @userdata void *user)"],
  ["user data that is set apart from its callback is hidden by its name",
    "void t_p(void (*on)(void *userData, void *data))",
    "void t_p(@keep void (*on)(@userdata void *userData, void *data))"],
  ["an allocator's size is not the length of the old block",
    "void t_q(void *(*grow)(void *ptr, size_t size))",
    "void t_q(@keep void *(*grow)(void *ptr, size_t size))"],
  ["other callbacks that return a pointer keep their lengths",
    "void t_s(void *(*decode)(const char *data, size_t len))",
    "void t_s(@keep void *(*decode)(const char *data, @length(data) size_t len))"],
  ["an offset and a size are two answers",
    "void t_get_span(int *offset, int *size)",
    "void t_get_span(@out int *offset, @out int *size)"],
  ["a comment may offer NULL as the other choice",
    "/** charset is the name of a charset or NULL. path is a file. Gives a text or NULL. */\n" +
    "char *t_r(const char *charset, const char *path)",
    "char *t_r(@nullable const char *charset, const char *path)"],
  ["a buffer with a destructor lives until that is called",
    "void t_k(const void *data, int n, void (*destroy)(void *))",
    "void t_k(const void *data, @length(data) int n, @notifier(data) void (*destroy)(void *))"],
  ["a hook is not a destructor",
    "void t_l(void (*)(void *), void *)",
    "void t_l(@keep void (*callback)(@userdata void *data), @userdata void *data)"],
  ["a `nonnull` list frees the other pointers to be null",
    "void t_m(const char *a, const char *b) __attribute__((nonnull(1)))",
    "void t_m(const char *a, @nullable const char *b)"],
  ["the spec's own words are not parameter names",
    "int t_n(int self, int result, int in)", "int t_n(int selfArg, int resultArg, int in)"],
];

const draft = await draftOf(
  TYPES + CASES.map(([, prototype]) => `${prototype};\n`).join(""),
);

for (const [behaviour, prototype, expected] of CASES) {
  Deno.test(behaviour, () => {
    const name = prototype.match(/(\w+)\(/)![1];
    assert.equal(declarationIn(draft, name).replace(/;$/, ""), expected);
  });
}

Deno.test("every function with a guess has a note", () => {
  const guessed = draft.text.split("\n\n")
    .filter((block) => /@\w|unowned\w+:/.test(block.replace(/\/\/.*/g, "")));
  assert.ok(guessed.length > 15);
  assert.deepEqual(
    guessed.filter((block) => !/\/\/ (REVIEW|Note): /.test(block)),
    [],
  );
});

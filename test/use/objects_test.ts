/** Ownership, statuses and state hold across two bindings as within one. */

import assert from "node:assert/strict";
import { collect } from "../support/collect.ts";
import { assertClean, bindFamily } from "./family.ts";

const HEADER = `
typedef struct { int id, status; void (*done)(void *); void *data; int references; } doc_t;
typedef struct { doc_t *doc; } view_t;
typedef struct { int value; } cell_t;
`;

const { folder, core, plugin } = await bindFamily({
  core: {
    spec: `
      @private String core_describe(int status);
      String take_log(void);
      typedef void (*done_t)(void *);
      class Doc = doc_t {
        int id;
        unownedNew: Doc doc_new(int id);
        @release void doc_free(self);
        @status(core_describe) int doc_status(self);
        @sets(sealed, 1) void doc_seal(self);
        @invalidates void doc_reset(self);
      }
      class Shared = shared_t {
        unownedNew: Shared shared_new(int id);
        @release void shared_unref(self);
        @retain void shared_ref(self);
        @anchor void shared_anchor(self, done_t done, void *data);
      }
      class Cell = cell_t {
        int value;
        unownedNew: void cell_init(@out self, int value);
        @release void cell_clear(self);
      }`,
    c: `
      #include <stdio.h>
      static char log_[256], taken[256];
      static void note(const char *kind, int id) { sprintf(log_ + strlen(log_), "%s%d ", kind, id); }
      const char *take_log(void) { strcpy(taken, log_); *log_ = 0; return taken; }
      const char *core_describe(int status) { return status == 7 ? "torn" : "?"; }
      doc_t *doc_new(int id) { doc_t *d = calloc(1, sizeof *d); d->id = id; d->references = 1; return d; }
      void doc_free(doc_t *d) { note("doc", d->id); d->id = -1; free(d); }
      int doc_status(doc_t *d) { return d->status; }
      void doc_seal(doc_t *d) {}
      void doc_reset(doc_t *d) {}
      doc_t *shared_new(int id) { return doc_new(id); }
      void shared_ref(doc_t *d) { d->references++; }
      void shared_unref(doc_t *d) { if (--d->references) return; if (d->done) d->done(d->data); note("shared", d->id); free(d); }
      void shared_anchor(doc_t *d, void (*done)(void *), void *data) { d->done = done; d->data = data; }
      void cell_init(cell_t *c, int value) { c->value = value; }
      void cell_clear(cell_t *c) { note("cell", c->value); }`,
  },
  plugin: {
    uses: ["core"],
    spec: `
      class View = view_t {
        Doc doc;
        unownedNew: View view_new(Doc doc);
        unownedEmpty: View view_new(nil);
        @release void view_free(self);
        void view_show(self, @keep(latest) Doc doc);
        int view_id(self);
        @nonnull Doc view_get_doc(self);
      }
      unownedCopy: @independent Doc copy(const doc_t *doc);
      unownedTorn: Doc torn(void);
      unownedLoad: void load(int id, @out Doc **doc);
      void swallow(@consumes Doc doc);
      void tear(Doc doc);
      Doc same(Doc doc);
      Doc cover(Doc doc);
      @async(exclusive) int slow_id(Doc doc);
      @requires(!doc.sealed, 'it is sealed') void edit(Doc doc);
      @sets(doc.sealed, 0) void unseal(Doc doc);
      @requires(doc->id > 0, 'it has no id') int sum(Doc doc, Doc *others, @length(others) int count);
      Shared again(Shared shared);
      class Backed extends Shared { unownedOn: Backed backed_new(@keep Doc doc); }
      unownedDoubled: void cell_double(@out Cell *result, const Cell from);
      struct Link { Doc doc; }`,
    c: `
      static doc_t *make(int id, int status) { doc_t *d = calloc(1, sizeof *d); *d = (doc_t){ id, status, .references = 1 }; return d; }
      view_t *view_new(doc_t *doc) { view_t *v = malloc(sizeof *v); v->doc = doc; return v; }
      void view_free(view_t *v) { if (v->doc && v->doc->id < 0) abort(); free(v); }
      void view_show(view_t *v, doc_t *doc) { v->doc = doc; }
      int view_id(view_t *v) { return v->doc->id; }
      doc_t *view_get_doc(view_t *v) { return v->doc; }
      doc_t *copy(doc_t *doc) { return make(doc->id + 1, 0); }
      doc_t *torn(void) { return make(9, 7); }
      void load(int id, doc_t **doc) { *doc = make(id, 0); }
      void swallow(doc_t *doc) { free(doc); }
      void tear(doc_t *doc) { doc->status = 7; }
      doc_t *same(doc_t *doc) { return doc; }
      doc_t *cover(doc_t *doc) { static doc_t one; return &one; }
      int slow_id(doc_t *doc) { return doc->id; }
      void edit(doc_t *doc) {}
      void unseal(doc_t *doc) {}
      int sum(doc_t *doc, doc_t **others, int count) { int n = doc->id; while (count--) n += others[count]->id; return n; }
      doc_t *again(doc_t *shared) { return shared; }
      doc_t *backed_new(doc_t *doc) { return make(doc->id, 0); }
      void cell_double(cell_t *result, cell_t *from) { result->value = 2 * from->value; }`,
  },
}, HEADER);
const { Cell, Doc, ReleasedError, Shared, takeLog } = core;
const { View } = plugin;

/** The objects that C has freed since the last time. */
const freed = (): string => takeLog().trim();

Deno.test("the other's classes are the very ones, and are not exported again", () => {
  using doc = Doc.new(1);
  using loaded = plugin.load(2);
  assert.equal(loaded.constructor, Doc);
  assert.equal(plugin.sum(doc, [loaded, doc]), 4);
  assert.ok(plugin.sameObject(plugin.same(doc), doc));
  assert.equal(plugin.Doc, undefined);
  using view = View.empty();
  assert.throws(
    () => View.new(view),
    /View.new: doc must be an instance of Doc/,
  );
});

Deno.test("a parent in one binding waits for its child in the other", () => {
  freed();
  const doc = Doc.new(1);
  const view = View.new(doc);
  doc.release();
  assert.throws(() => View.new(doc), ReleasedError);
  assert.deepEqual([view.id(), view.doc.id, freed()], [1, 1, ""]);
  view.release();
  assert.equal(freed(), "doc1");
});

Deno.test("the collector frees both, the child first", async () => {
  const views = [View.new(Doc.new(2))];
  await collect();
  assert.deepEqual([views[0].id(), freed()], [2, ""]);
  views.pop();
  await collect();
  assert.equal(freed(), "doc2");
});

Deno.test("what one binding creates, the other's destructor frees", () => {
  const doc = Doc.new(3);
  const copy = plugin.copy(doc);
  doc.release();
  assert.equal(freed(), "doc3");
  copy.release();
  assert.equal(freed(), "doc4");
  {
    using cell = Cell.new(4);
    using doubled = plugin.doubled(cell);
    assert.equal(doubled.value, 8);
  }
  assert.equal(freed(), "cell8 cell4");
});

Deno.test("@keep(latest) holds the other's object until it is replaced", () => {
  const view = View.empty();
  for (const id of [5, 6]) {
    using doc = Doc.new(id);
    view.show(doc);
  }
  assert.deepEqual([view.id(), freed()], [6, "doc5"]);
  view.release();
  assert.equal(freed(), "doc6");
});

Deno.test("an inherited @anchor and @retain make @keep last to the real end", () => {
  const doc = Doc.new(7);
  const backed = plugin.Backed.on(doc);
  const extra = plugin.again(backed);
  assert.equal(extra.constructor, Shared);
  doc.release();
  backed.release();
  assert.equal(freed(), "");
  extra.release();
  assert.equal(freed(), "shared7 doc7");
});

Deno.test("@consumes kills the other's wrapper, and frees nothing", () => {
  const doc = Doc.new(8);
  plugin.swallow(doc);
  assert.throws(() => doc.seal(), /handed over to C/);
  doc.release();
  assert.equal(freed(), "");
});

Deno.test("a returned object's status is asked, and worded, by its own library", () => {
  assert.throws(() => plugin.torn(), (error) => {
    assert.ok(error instanceof core.NativeError);
    assert.deepEqual([error.code, /: torn/.test(error.message)], [7, true]);
    return true;
  });
  assert.equal(freed(), "doc9");
  using doc = Doc.new(1);
  plugin.tear(doc);
  assert.throws(() => doc.seal(), /torn/);
});

Deno.test("what is borrowed in one binding dies at a change or release in the other", () => {
  using doc = Doc.new(1);
  const borrowed = plugin.cover(doc);
  doc.reset();
  assert.throws(() => borrowed.id, ReleasedError);
  const view = View.new(doc);
  const lent = view.getDoc();
  view.release();
  assert.throws(() => lent.seal(), ReleasedError);
});

Deno.test("both bindings read and set one object's state and fields", () => {
  using doc = Doc.new(0);
  plugin.edit(doc);
  assert.throws(() => plugin.edit(doc.seal()), /it is sealed/);
  plugin.unseal(doc);
  plugin.edit(doc);
  assert.throws(() => plugin.sum(doc, []), /it has no id/);
});

Deno.test("an async call has the other's object to itself, and delays its end", async () => {
  const doc = Doc.new(11);
  freed();
  const pending = plugin.slowIdAsync(doc);
  assert.throws(() => doc.seal(), /in use by an async call/);
  doc.release();
  assert.equal(freed(), "");
  assert.deepEqual([await pending, freed()], [11, "doc11"]);
});

Deno.test("a struct's field keeps the other's object", () => {
  const doc = Doc.new(12);
  const link = new plugin.Link({ doc });
  freed();
  doc.release();
  assert.equal(freed(), "");
  link.doc = null;
  assert.equal(freed(), "doc12");
});

Deno.test("the generated code is clean, and its types join up", () => {
  assertClean(
    folder,
    `import { Doc, Shared } from "./core/mod.ts";
    import { Backed, View } from "./plugin/mod.ts";
    const doc: Doc = View.new(Doc.new(1)!)!.getDoc();
    const shared: Shared = Backed.on(doc)!;
    // @ts-expect-error: not a Doc
    View.new(shared);`,
  );
});

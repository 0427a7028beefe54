/** Classes that extend another binding's, over three levels of `use`. */

import assert from "node:assert/strict";
import { assertClean, bindFamily } from "./family.ts";

const HEADER = `
typedef struct { int kind, size, status; } node_t;
static node_t *make(int kind, int size) { node_t *n = malloc(sizeof *n); *n = (node_t){ kind, size }; return n; }
`;

const { folder, base, middle, side, top } = await bindFamily({
  base: {
    wrapper: 'export * from "./base/mod.ts";',
    spec: `
      enum Kind { KIND_TEXT = 1, KIND_BOX, KIND_GRID, KIND_SOUND, KIND_OTHER }
      int frees(void);
      class Node = node_t {
        int kind, size;
        unownedNew: Node node_new(Kind kind, int size);
        @release void node_free(self);
        @tag Kind node_get_kind(self);
        @status('it is broken') int node_status(self);
        name: String node_name(self);
      }
      @tag(KIND_TEXT) class Text extends Node {}
      @when(self->size < 0) class Ghost extends Node {}`,
    c: `
      static int count;
      int frees(void) { return count; }
      node_t *node_new(int kind, int size) { return make(kind, size); }
      void node_free(node_t *n) { count++; free(n); }
      int node_get_kind(node_t *n) { return n->kind; }
      int node_status(node_t *n) { return n->status; }
      const char *node_name(node_t *n) { return "node"; }`,
  },
  middle: {
    uses: ["base"],
    spec: `
      @tag(KIND_BOX) class Box extends Node {
        unownedNew: Box box_new(void);
        name: String box_name(self);
        crush: void box_crush(self);
      }
      @private Boolean is_long(Node node);
      @when(is_long(self)) class Essay extends Text {}`,
    c: `
      node_t *box_new(void) { return make(2, 1); }
      const char *box_name(node_t *n) { return "box"; }
      void box_crush(node_t *n) { n->status = 1; }
      int is_long(node_t *n) { return n->kind == 1 && n->size > 100; }`,
  },
  side: {
    uses: ["base"],
    spec: `@tag(KIND_SOUND) @when(self->size > 0) class Sound extends Node {}`,
  },
  top: {
    uses: ["middle", "side"],
    spec: `
      @tag(KIND_GRID) class Grid extends Box {
        unownedNew: Grid grid_new(int size);
        spoil: void grid_spoil(self);
      }
      asBox: Box same(Node node);
      asNode: Node same(Sound sound);`,
    c: `
      node_t *grid_new(int size) { return make(3, size); }
      void grid_spoil(node_t *n) { n->status = 1; }
      node_t *same(node_t *n) { return n; }`,
  },
}, HEADER);
const { Kind, Node } = base;

Deno.test("the first binding's results are of the subclass that any binding declares", () => {
  const cases = [
    [Kind.TEXT, 1, base.Text],
    [Kind.TEXT, 101, middle.Essay],
    [Kind.BOX, 1, middle.Box],
    [Kind.GRID, 1, top.Grid],
    [Kind.SOUND, 1, side.Sound],
    [Kind.SOUND, 0, Node],
    [Kind.OTHER, 1, Node],
  ];
  for (const [kind, size, expected] of cases) {
    using node = Node.new(kind, size);
    assert.equal(node.constructor, expected);
  }
});

Deno.test("a class with only a @when is asked before the tags of every binding", () => {
  for (const kind of [Kind.TEXT, Kind.BOX, Kind.GRID]) {
    using node = Node.new(kind, -1);
    assert.equal(node.constructor, base.Ghost);
  }
});

Deno.test("a result of a class in the middle is told apart too", () => {
  using grid = top.Grid.new(4);
  assert.equal(top.asBox(grid).constructor, top.Grid);
  using sound = Node.new(Kind.SOUND, 1);
  assert.equal(top.asNode(sound).constructor, side.Sound);
  assert.throws(() => top.asNode(grid), TypeError);
});

Deno.test("methods, fields, the status and the destructor are inherited over two bindings", () => {
  const before = base.frees();
  {
    using grid = top.Grid.new(4);
    assert.ok(grid instanceof middle.Box && grid instanceof Node);
    assert.deepEqual([grid.name(), grid.getKind(), grid.size], ["box", 3, 4]);
    assert.throws(() => grid.spoil(), /it is broken/);
    using box = middle.Box.new();
    assert.throws(() => box.crush(), /it is broken/);
  }
  assert.equal(base.frees(), before + 2);
});

Deno.test("the generated code is clean, and its types join up", () => {
  assertClean(
    folder,
    `import { Node } from "./base/mod.ts";
    import { Box } from "./middle/mod.ts";
    import { Grid } from "./top/mod.ts";
    export const node: Node = Grid.new(1)!.crush().spoil();
    // @ts-expect-error: not every Box is a Grid
    export const grid: Grid = Box.new()!;`,
  );
});

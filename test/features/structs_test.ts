/** Structs and unions, against a fixture and the C library. */

import assert from "node:assert/strict";
import { FFIArray, ReleasedError } from "../../lib/mod.ts";
import { bind, LIBC } from "../support/bind.ts";
import { collect } from "../support/collect.ts";

const shared = `
  struct s { char t[2][8]; int n; };
  typedef struct { double x, y; } point_t;
  typedef struct { point_t from, to; int field[4]; } line_t;
  struct mixed { unsigned on : 1; int level : 3; union { int whole; uint8_t bytes[4]; }; struct { short a; } inner; };
  struct __attribute__((packed)) tight { char tag; int value; };
  typedef struct node { const char *name; struct node *next; int (*weigh)(int); } node_t;
  union either { const char *text; long number; };
`;
const c = await bind(
  `${shared}
   struct packet { @length(items) int count; short items[]; };
   struct span { const double *values; @length(values) size_t count; };
   size_t offset_of_n(void);
   double length(const line_t *line);
   Point middle(line_t line);
   int read_mixed(const struct mixed *m);
   int total(const struct packet *p);
   Packet *sample(void);
   int weigh_all(const node_t *node);
   double add_up(Span span);
   class Box { @release void box_free(self); unownedNew: Box box_new(void); corner: Point *box_corner(self); }`,
  `${shared}
   struct packet { int count; short items[]; };
   struct span { const double *values; size_t count; };
   size_t offset_of_n(void) { return offsetof(struct s, n); }
   double length(line_t *l) { return l->to.x - l->from.x + l->field[3]; }
   point_t middle(line_t l) { return (point_t){(l.from.x + l.to.x) / 2, (l.from.y + l.to.y) / 2}; }
   int read_mixed(struct mixed *m) { return m->on * 1000 + m->level * 100 + m->bytes[1] + m->inner.a; }
   int total(struct packet *p) { int t = 0; for (int i = 0; i < p->count; i++) t += p->items[i]; return t; }
   struct packet *sample(void) { static struct packet p = {3, {4, 5, 6}}; return &p; }
   int weigh_all(node_t *n) { return n ? n->weigh(strlen(n->name)) + weigh_all(n->next) : 0; }
   double add_up(struct span s) { double t = 0; while (s.count--) t += s.values[s.count]; return t; }
   void *box_new(void) { return calloc(1, 16); } void box_free(void *b) { free(b); } void *box_corner(void *b) { return b; }`,
);

Deno.test("a new struct is zeroed, and its fields are checked", () => {
  const point = new c.Point({ y: 2 });
  assert.deepEqual(point.toJSON(), { x: 0, y: 2 });
  assert.throws(() => point.x = "1", {
    name: "TypeError",
    message: /Point\.x/,
  });
  assert.throws(() => new c.Point({ z: 1 }), /no field z; it has x, y/);
  assert.throws(() => new c.Point(1), TypeError);
  assert.throws(() => c.length(point), {
    name: "TypeError",
    message: /length: line must be an instance of Line/,
  });
});

Deno.test("an array field of rank two has rows, and C's offsets", () => {
  const value = new c.S({ t: ["ab", "cdefghi"] });
  assert.deepEqual([value.t.length, value.t.at(1).length], [2, 8]);
  assert.equal(value.t.at(1).readString(), "cdefghi");
  assert.equal(c.S.offsetOf("n"), c.offsetOfN());
  assert.deepEqual([c.S.offsetOf("n"), c.S.byteLength, c.S.alignment], [
    16,
    20,
    4,
  ]);
  assert.throws(() => value.t.at(0).at(8), RangeError);
  assert.throws(() => value.t = ["x", "12345678"], RangeError);
  assert.equal(value.t.at(0).readString(), "ab");
});

Deno.test("nested structs and arrays are live views; assigning copies", () => {
  const [line, point] = [new c.Line(), new c.Point({ x: 1 })];
  line.from = point;
  point.x = 100;
  line.to.x = 5;
  line.field.set(3, 10);
  assert.equal(c.length(line), 14);
  assert.deepEqual(c.middle(line).toJSON(), { x: 3, y: 0 });
  const copy = line.clone();
  line.to.x = 0;
  assert.equal(copy.to.x, 5);
});

Deno.test("bit-fields, anonymous members and packing follow C", () => {
  const mixed = new c.Mixed({
    on: 1,
    level: -4,
    whole: 0x0700,
    inner: { a: 20 },
  });
  assert.equal(c.readMixed(mixed), 1000 - 400 + 7 + 20);
  assert.throws(() => mixed.level = 4, RangeError);
  assert.deepEqual([c.Tight.byteLength, c.Tight.offsetOf("value")], [5, 1]);
});

Deno.test("a flexible array is as long as its count", () => {
  const packet = new c.Packet({ items: [1, 2, 3] });
  assert.deepEqual([packet.count, c.total(packet), c.total(packet.clone())], [
    3,
    6,
    6,
  ]);
  assert.throws(() => packet.count = 9, TypeError);
  assert.equal(c.Packet.withLength(500).items.length, 500);
  assert.deepEqual([...c.sample().items], [4, 5, 6]);
});

Deno.test("a struct keeps the strings, structs and callbacks in its fields", async () => {
  const head = new c.Node({
    name: "ab",
    weigh: (n) => n,
    next: new c.Node({ name: "é".repeat(1000), weigh: (n) => n * 10 }),
  });
  const copy = FFIArray.from(c.Node, [head.clone()]);
  await collect();
  assert.equal(c.weighAll(head), 20002);
  assert.equal(c.weighAll(copy.at(0)), 20002);
  assert.deepEqual([head.name, head.weigh(1), head.next.next], ["ab", 1, null]);
});

Deno.test("a counted pointer field sets its count", () => {
  const span = new c.Span({ values: [1, 2, 4] });
  assert.deepEqual([span.count, c.addUp(span), [...span.values]], [3, 7, [
    1,
    2,
    4,
  ]]);
  span.values = null;
  assert.deepEqual([span.count, span.values], [0, null]);
});

Deno.test("a view of a struct dies with its owner", () => {
  const box = c.Box.unownedNew();
  const corner = box.corner();
  corner.x = 1;
  assert.equal(box.corner().x, 1);
  box.release();
  assert.throws(() => corner.x, ReleasedError);
  assert.throws(() => new c.Line({ from: corner }), ReleasedError);
  assert.equal(Deno.inspect(corner), "Point { released }");
});

Deno.test("logging shows fields, and follows no pointer in a union or a circle", () => {
  assert.equal(Deno.inspect(new c.Point({ x: 1 })), "Point { x: 1, y: 0 }");
  assert.equal(
    Deno.inspect(new c.Either({ number: 1 })),
    "Either { number: 1n }",
  );
  const node = new c.Node();
  node.next = node;
  assert.match(Deno.inspect(node), /\[Node\]/);
  using box = c.Box.new();
  assert.match(Deno.inspect(box), /^Box \{ 0x[0-9a-f]+ \}$/);
});

Deno.test({
  name: "struct stat and the function stat are both usable",
  ignore: Deno.build.target !== "x86_64-unknown-linux-gnu",
  async fn() {
    const libc = await bind(`${LIBC}
      struct stat { ulong dev, ino, nlink; uint mode, uid, gid; ulong rdev; long size; @private long rest[11]; };
      @throws(nonzero, errno) int stat(String path, @out struct stat *status);
      typedef struct { int quot, rem; } div_t;
      div_t div(int, int);`);
    const status = libc.stat(Deno.execPath());
    assert.ok(status instanceof libc.Stat);
    assert.equal(status.size, BigInt(Deno.statSync(Deno.execPath()).size));
    assert.deepEqual(libc.div(7, 2).toJSON(), { quot: 3, rem: 1 });
  },
});

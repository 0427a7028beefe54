/** Names that two bindings share, or that generated code needs for itself. */

import assert from "node:assert/strict";
import { assertClean, bindFamily } from "./family.ts";

/** A library with a class `Face` and a struct `Map`, whose C names start with `name`. */
function twin(name: string, id: number) {
  return {
    spec: `
      const int ${name}_LIMIT = ${id};
      struct Map = ${name}_map_t { int n; }
      enum Number = ${name}_number_t { ${name}_ONE = 1, ${name}_TWO }
      class Uint8Array = ${name}_bytes_t {}
      class Face = ${name}_face_t {
        unownedNew: Face create(void);
        @release void destroy(self);
        @status('${name} failed') int status(self);
      }`,
    c: `
      int *create(void) { return calloc(1, 4); }
      void destroy(int *face) { free(face); }
      int status(int *face) { return *face == ${id}; }`,
  };
}

Deno.test("classes and functions of one name stay apart", async () => {
  const { folder, left, right, both } = await bindFamily({
    left: twin("left", 1),
    right: twin("right", 2),
    both: {
      uses: ["left", "right"],
      spec: `
        class Face extends left_face_t { unownedNew: Face create(void); spoil: void set(self, int 1); }
        class LeftFace {}
        const int RightMap = 3;
        int status(void);
        checkFaceStatus: int status(void);
        right_LIMIT: int status(void);
        markLeft: left_face_t *set(left_face_t *face, int n);
        markRight: right_face_t *set(right_face_t *RightFace, int n);
        @requires(n != right_TWO && left_LIMIT < right_LIMIT, 'two')
        int add(left_map_t a, right_map_t b, right_number_t n, int left_LIMIT_2);
        int first(const uint8_t *bytes, @nullable left_bytes_t *unused);`,
      c: `
        int *create(void) { return calloc(1, 4); }
        int status(void) { return 42; }
        int *set(int *face, int n) { *face = n; return face; }
        int add(int a, int b, int n) { return a + b + n; }
        int first(uint8_t *bytes) { return *bytes; }`,
    },
  });
  using a = left.Face.new();
  using b = right.Face.new();
  using own = both.Face.new();
  assert.equal(both.markLeft(a, 2).constructor, left.Face);
  assert.equal(both.markRight(b, 1).constructor, right.Face);
  assert.throws(() => both.markLeft(own, 1), /left failed/);
  assert.throws(() => own.spoil(), /left failed/);
  assert.throws(() => both.markRight(b, 2), /right failed/);
  assert.throws(() => both.markRight(a, 0), TypeError);
  assert.deepEqual([both.status(), both.checkFaceStatus()], [42, 42]);
  const maps = [new left.Map({ n: 10 }), new right.Map({ n: 20 })];
  assert.equal(both.add(...maps, 1, 0), 31);
  assert.throws(() => both.add(...maps, 2, 0), /two/);
  assert.equal(both.first(Uint8Array.of(9)), 9);
  assertClean(folder);
});

Deno.test("a binding of several files uses another of several", async () => {
  const many = (line: (n: number) => string) =>
    Array.from({ length: 340 }, (_, n) => line(n)).join("\n");
  const { folder, large, larger } = await bindFamily({
    large: {
      spec:
        `class Root { of: Root identity(size_t n); @tag size_t identity(self); }
        ${many((n) => `struct S${n} { int n; }`)}`,
      c: "size_t identity(size_t n) { return n; }",
    },
    larger: {
      uses: ["large"],
      spec: many((n) =>
        `@tag(${n + 1}) class C${n} extends Root { read: S${n} give(self); }`
      ),
      c: "int give(size_t n) { return n; }",
    },
  });
  for (const name of ["large", "larger"]) {
    assert.ok(Deno.statSync(`${folder}/${name}/library.ts`).isFile);
  }
  for (const n of [0, 339]) {
    const object = large.Root.of(n + 1);
    assert.equal(object.constructor, larger[`C${n}`]);
    assert.ok(object.read() instanceof large[`S${n}`]);
  }
  assertClean(folder);
});

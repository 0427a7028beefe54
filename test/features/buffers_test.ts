/** Buffers, out-parameters and returned arrays, against a fixture. */

import assert from "node:assert/strict";
import { FFIArray, ReleasedError } from "../../lib/mod.ts";
import { bind } from "../support/bind.ts";

const c = await bind(
  `struct Point = point_t { double x, y; }
   double sum(const double *values, @length(values) int count);
   double dot(const double *a, const double *b, @length(a, b) size_t count);
   void square(int *values, @length(values) uint8 count);
   bool is_null(const void *bytes, @length(bytes) size_t count);
   isNullOrAbsent: bool is_null(@nullable const char *bytes, @length(bytes) size_t count);
   int area(@size(width * height) const uchar *pixels, int width, int height);
   double trace(const double m[2][2]);
   divideInto: void divide(int a, int b, int *quotient, int *remainder);
   int half(int n, @out double *exact);
   void bump(@inout long *n);
   centreInto: void centre(const Point *points, @length(points) int count, Point *middle);
   copyInto: int copy(const char *from, @length(from) int count, char *to, @length(to) int room);
   repeatInto: int repeat(uchar byte, int times, @out @size(times + 8) @filled(result) uchar *to);
   @throws(nonzero) int take(void *to, @inout @length(to) size_t *size);
   void count_up(@out @plain @size(n) int *to, int n);
   void corners(@out Point to[2]);
   void shift(Point *points, @length(points) int count);
   @length(3) int *table(void);
   tableCopy: @copy @length(3) int *table(void);
   @owned(free) @plain @length(n) int *make(int n);
   @owned(free) @length(result_count) Point *points(@out int *result_count);
   void *malloc(size_t size);
   void *memset(void *to, int byte, size_t size);
   void free(void *pointer);
   @requires(n % 2 == 0, 'n must be even') even: int half(int n, @out double *exact);`,
  `typedef struct { double x, y; } point_t;
   double sum(const double *v, int n) { double t = 0; while (n--) t += v[n]; return t; }
   double dot(const double *a, const double *b, size_t n) { double t = 0; while (n--) t += a[n] * b[n]; return t; }
   void square(int *v, uint8_t n) { while (n--) v[n] *= v[n]; }
   bool is_null(void *p, size_t n) { return !p; }
   int area(unsigned char *p, int w, int h) { return w * h; }
   double trace(double m[2][2]) { return m[0][0] + m[1][1]; }
   void divide(int a, int b, int *q, int *r) { *q = a / b; *r = a % b; }
   int half(int n, double *e) { *e = n / 2.0; return n / 2; }
   void bump(long *n) { ++*n; }
   void centre(point_t *p, int n, point_t *m) { m->x = m->y = 0; for (int i = 0; i < n; i++) m->x += p[i].x / n, m->y += p[i].y / n; }
   int copy(char *f, int n, char *t, int room) { if (n > room) n = room; memcpy(t, f, n); return n; }
   int repeat(int b, int n, char *t) { memset(t, b, n); return n; }
   int take(char *t, size_t *n) { if (*n < 2) return 1; memcpy(t, "hi", *n = 2); return 0; }
   void count_up(int *t, int n) { while (n--) t[n] = n; }
   void corners(point_t *t) { t[1].x = 3; }
   void shift(point_t *p, int n) { while (n--) p[n].x++; }
   int *table(void) { static int t[] = {1, 2, 3}; return t; }
   int *make(int n) { int *t = malloc(n * 4 + 1); count_up(t, n); return t; }
   point_t *points(int *n) { point_t *p = calloc(*n = 2, 16); p[1].y = 5; return p; }`,
);

Deno.test("a const buffer takes its typed array, an FFIArray or a plain array", () => {
  for (
    const values of [
      new Float64Array([0, 1, 2]).subarray(1),
      FFIArray.from("double", [1, 2]),
      [1, 2],
    ]
  ) {
    assert.equal(c.sum(values), 3);
  }
  for (
    const values of [
      new Float32Array(2),
      FFIArray.create("int64", 2),
      ["1"],
      null,
      "12",
    ]
  ) {
    assert.throws(() => c.sum(values), {
      name: "TypeError",
      message: /sum: values/,
    });
  }
});

Deno.test("a writable buffer is not copied, and so takes no plain array", () => {
  const [typed, array] = [new Int32Array([2, 3]), FFIArray.from("int", [4])];
  c.square(typed);
  c.square(array);
  assert.deepEqual([...typed, ...array], [4, 9, 16]);
  assert.throws(() => c.square([2]), TypeError);
});

Deno.test("a length must fit its type, and be the same for all that it counts", () => {
  assert.throws(() => c.square(new Int32Array(256)), RangeError);
  assert.equal(c.dot([1, 2], [3, 4]), 11);
  assert.throws(() => c.dot([1, 2], [3]), /equally long/);
});

Deno.test("an empty buffer is not NULL, and a detached one is refused", () => {
  assert.equal(c.isNull(new Uint8Array(0)), false);
  assert.equal(c.isNull(FFIArray.create("int", 0)), false);
  assert.equal(c.isNullOrAbsent([]), false);
  assert.equal(c.isNullOrAbsent(null), true);
  const gone = new Uint8Array(8);
  gone.buffer.transfer();
  assert.throws(() => c.isNull(gone), ReleasedError);
});

Deno.test("a buffer below its size is refused before C sees it", () => {
  assert.equal(c.area(new Uint8Array(6), 2, 3), 6);
  assert.throws(
    () => c.area(new Uint8Array(5), 2, 3),
    /needs 6 elements and has 5/,
  );
  assert.throws(() => c.area(new Uint8Array(5), 65536, 65536), RangeError);
  assert.throws(() => c.area(new Uint8Array(5), -1, 1), RangeError);
  assert.equal(c.trace([1, 0, 0, 2]), 3);
  assert.throws(() => c.trace([1, 0, 0]), RangeError);
});

Deno.test("Into takes the places, and its twin returns the values", () => {
  const [quotient, remainder] = [new Int32Array(1), FFIArray.create("int", 1)];
  c.divideInto(7, 2, quotient, remainder);
  assert.deepEqual([quotient[0], remainder.at(0)], [3, 1]);
  assert.throws(
    () => c.divideInto(7, 2, new Int32Array(0), remainder),
    RangeError,
  );
  assert.deepEqual(c.divide(7, 2), { quotient: 3, remainder: 1 });

  const middle = new c.Point();
  c.centreInto([new c.Point({ x: 2 }), { y: 4 }], middle);
  assert.deepEqual(middle.toJSON(), { x: 1, y: 2 });
  assert.equal(c.centre(FFIArray.from(c.Point, [{ x: 6 }])).x, 6);
});

Deno.test("a buffer has a twin only if its size is known", () => {
  const to = new Uint8Array(12);
  assert.equal(c.copyInto(new Uint8Array([0, 1]), to), 2);
  assert.equal(c.copy, undefined);
  assert.equal(c.repeatInto(7, 2, to), 2);
  assert.deepEqual(c.repeat(7, 2), new Uint8Array([7, 7]));
});

Deno.test("out-parameters are returned beside the result", () => {
  assert.deepEqual(c.half(3), { result: 1, exact: 1.5 });
  assert.equal(c.bump(41), 42n);
  assert.equal(c.take(new Uint8Array(5)), 2);
  assert.throws(() => c.take(new Uint8Array(1)), {
    name: "NativeError",
    code: 1,
  });
  assert.deepEqual(c.countUp(3), [0, 1, 2]);
  assert.throws(() => c.countUp(-1), RangeError);
  assert.deepEqual(c.corners().map(({ x }) => x), [0, 3]);
});

Deno.test("C changes an FFIArray of structs in place", () => {
  const points = FFIArray.create(c.Point, 2);
  c.shift(points);
  assert.equal(points.at(1).x, 1);
  assert.throws(() => c.shift([{ x: 1 }]), TypeError);
});

Deno.test("a returned array is a view, a copy or a plain array", () => {
  const copy = c.tableCopy();
  c.table()[0] = 9;
  assert.deepEqual([copy, c.table()], [
    new Int32Array([1, 2, 3]),
    new Int32Array([9, 2, 3]),
  ]);
  assert.deepEqual([c.make(2), c.make(0)], [[0, 1], []]);
  assert.equal(c.points().result[1].y, 5);
});

Deno.test("a pointer that C gave out can be passed back", () => {
  const pointer = c.malloc(8);
  c.memset(pointer, 1, 8);
  assert.deepEqual([...FFIArray.type("uint16", 2).fromPointer(pointer)], [
    257,
    257,
  ]);
  c.free(pointer);
  assert.throws(() => c.free(1), TypeError);
});

Deno.test("a call that breaks a requirement is refused", () => {
  assert.equal(c.even(4).result, 2);
  assert.throws(() => c.even(3), {
    name: "RangeError",
    message: "even: n must be even",
  });
});

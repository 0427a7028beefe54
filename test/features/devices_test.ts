/** The habits of an API like Vulkan's: lists that are asked for twice, and destructors that take a parent. */

import assert from "node:assert/strict";
import { NativeError } from "../../lib/mod.ts";
import { bindClean, diagnose } from "../support/bind.ts";
import { collect } from "../support/collect.ts";

const c = await bindClean(
  `String take_log(void);
   @throws(negative) typedef int Result;
   countSizes: @success(0) Result list_sizes(@out uint32_t *count, NULL);
   sizes: @async @success(0) @requires(count < 100, 'too many')
   Result list_sizes(@inout uint32_t *count, @out @size(count) @filled(count) int *sizes);
   fillInto: Result list_sizes(@inout uint32_t *count, @out @size(count) @filled(count) int *sizes);
   class Adapter = adapter_t { String adapter_name(self); }
   adapters: void list_adapters(@out @size(n) @nonnull Adapter **all, int n);

   class Device = device_t {
     @release void device_free(self, NULL);
     unownedNew: Device device_new(char name);
     unownedPool: Pool thing_new(self, char name);
     Queue device_queue(self);
   }
   class Queue = queue_t { unownedPool: Pool thing_new(self, char name); }
   class Pool = pool_t {
     @release void pool_free(Device device, self, NULL);
     unownedBatch: @async Batch thing_new(self, char name);
     unownedRenew: Pool pool_renew(@consumes self);
   }
   class Batch = batch_t {
     @release void batch_free(Device device, Pool pool, self);
   }
   unownedLoose: Pool thing_new(@nullable Device device, char name);

   class Cursor = cursor_t {
     char name;
     @release void cursor_free(self, Device device);
     unownedNew: void cursor_init(@out self, Device device);
   }`,
  `static char log[99], copy[99];
   char *take_log(void) { strcpy(copy, log); memset(log, 0, sizeof log); return copy; }
   static void note(char *c) { log[strlen(log)] = *c; }
   int list_sizes(uint32_t *count, int *sizes) {
     if (!sizes || *count > 3) *count = 3;
     for (uint32_t i = 0; sizes && i < *count; i++) sizes[i] = 10 * i;
     return 0;
   }
   char *adapter_name(char *a) { return a; }
   void list_adapters(char **all, int n) { all[0] = "first"; }
   char *device_new(char name) { return memset(malloc(1), name, 1); }
   char *thing_new(void *parent, char name) { return device_new(name); }
   char *device_queue(char *d) { return "q"; }
   char *pool_renew(char *p) { ++*p; return p; }
   void device_free(char *d, void *allocator) { note(d); *d = '?'; }
   void pool_free(char *d, char *p, void *allocator) { note(d); device_free(p, 0); }
   void batch_free(char *d, char *p, char *b) { note(d); pool_free(p, b, 0); }
   void cursor_init(char *c, char *d) { *c = 'c'; } void cursor_free(char *c, char *d) { pool_free(d, c, 0); }`,
);

const [D, P, B] = [..."DPB"].map((each) => each.charCodeAt(0));

Deno.test("an @inout count sizes an array before the call, and crops it after", async () => {
  assert.deepEqual([...c.sizes(c.countSizes()).sizes], [0, 10, 20]);
  assert.deepEqual([...c.sizes(2).sizes], [0, 10]);
  assert.deepEqual([...(await c.sizesAsync(9)).sizes], [0, 10, 20]);
  assert.throws(() => c.sizes(100), /too many/);

  const [count, sizes] = [Uint32Array.of(4), new Int32Array(4)];
  assert.throws(() => c.fillInto(count, sizes.subarray(1)), /too short/);
  c.fillInto(count, sizes);
  assert.deepEqual([count[0], sizes[2]], [3, 20]);
});

Deno.test("a @nonnull array that C fills has no gaps", () => {
  assert.equal(c.adapters(1)[0].name(), "first");
  assert.throws(() => c.adapters(2), NativeError);
});

Deno.test("a destructor gets the objects that its own was made from, though they were released first", async () => {
  const device = c.Device.unownedNew(D);
  const pool = device.unownedPool(P);
  device.release();
  const batch = await pool.unownedBatchAsync(B);
  pool.release();
  assert.equal(c.takeLog(), "");
  batch.release();
  assert.equal(c.takeLog(), "DPB" + "DP" + "D");
});

Deno.test("they are found through what was borrowed or consumed, and by the collector", async () => {
  await (async () => {
    await c.Device.new(D).queue().pool(P).renew().batchAsync(B);
  })();
  await collect(5);
  assert.equal(c.takeLog(), "DQB" + "DQ" + "D");
});

Deno.test("the destructor of an object in the caller's memory gets them too", () => {
  using device = c.Device.unownedNew(D);
  c.Cursor.unownedNew(device).release();
  assert.equal(c.takeLog(), "Dc");
});

Deno.test("without such an object, the destructor does not run", () => {
  c.takeLog();
  assert.throws(() => c.unownedLoose(null, P).release(), {
    name: "TypeError",
    message: "this Pool cannot be destroyed, as it was not made from a Device",
  });
  assert.equal(c.takeLog(), "");
});

Deno.test("a function that could never supply one is refused", async () => {
  for (
    const maker of [
      "Pool pool_new(void)",
      "@independent Pool pool_new(Device device)",
      "Pool pool_new(Other other)",
    ]
  ) {
    const [problem] = await diagnose(`class Device {} class Other {}
      class Pool { @release void pool_free(Device device, self); unownedNew: ${maker}; }`);
    assert.match(
      problem.message,
      /takes a `Device`, but this function does not/,
    );
  }
});

/** Ordinary mistakes that random programs do not make, each of which could free memory too early. */

import assert from "node:assert/strict";
import { bind } from "../support/bind.ts";
import { collect, pause } from "../support/collect.ts";
import { SOURCE, SPEC } from "./fixture.ts";

const c = await bind(
  `${SPEC}
  class Slow = slow_t {
    @release void slow_free(self);
    unownedNew: Slow slow_new(void);
    int slow_id(self);
    Part slow_part(self);
    @length(8) uint8_t *slow_bytes(self);
    @async void slow_wait(self);
    @async @invalidates void slow_reset(self);
    @async void slow_close(@consumes self);
    @async void slow_read(self, const uint8_t *bytes);
    @async void slow_run(self, struct Job *job);
    @async void slow_ask(self, Node (*answer)(void));
    unownedGather: @async Node slow_gather(self, Node **nodes, @length(nodes) int count);
  }
  struct Job { hook_t hook; };

  class Link = link_t {
    first: Link link_first(void);
    Link link_next(self);
    Link link_itself(self);
    @length(1) uint8_t *link_bytes(self);
    @invalidates void link_cut(self);
  }

  class Counted = counted_t {
    @release void counted_free(self);
    @retain void counted_retain(self);
    only: Counted counted_only(void);
    void counted_set_hook(self, @keep hook_t hook);
    int counted_fire(self);
  }

  typedef void (*lend_t)(@size(8) uint8_t *bytes);
  void lend(lend_t callback);

  @threadsafe typedef void (*listener_t)(void);
  void listen_to(@keep(latest) @nullable listener_t listener);
  void start_ringing(void);
  void go_on_ringing(void);
  bool is_ringing(void);`,
  `${SOURCE}
  #include <pthread.h>
  node_t *slow_new(void) { return node_new(NULL); }
  void slow_free(node_t *node) { node_free(node); }
  int slow_id(node_t *node) { return node_id(node); }
  part_t *slow_part(node_t *node) { return node_part(node); }
  uint8_t *slow_bytes(node_t *node) { return node_bytes(node); }
  void slow_wait(node_t *node) { sem_wait(&node->go); }
  void slow_reset(node_t *node) { slow_wait(node); node_reset(node); }
  void slow_close(node_t *node) { slow_wait(node); node_free(node); }
  void slow_read(node_t *node, uint8_t *bytes) { slow_wait(node); touch_part(part_of(bytes)); }
  void slow_run(node_t *node, hook_t *job) {
    hook_t hook = *job;
    hook();
    if (hook() != 7) report("its hook is gone", node->id);
  }
  void slow_ask(node_t *node, node_t *(*answer)(void)) { node_t *other = answer(); slow_wait(node); touch(other); }
  node_t *slow_gather(node_t *node, node_t **nodes, int count) { return node_new(nodes[0]); }

  static char links[200000];
  char *link_first(void) { return links; }
  char *link_next(char *link) { return link + 1; }
  char *link_itself(char *link) { return link; }
  char *link_bytes(char *link) { return link; }
  void link_cut(char *link) {}

  static hook_t only;
  hook_t *counted_only(void) { return &only; }
  void counted_retain(hook_t *counted) {}
  void counted_free(hook_t *counted) {}
  void counted_set_hook(hook_t *counted, hook_t hook) { *counted = hook; }
  int counted_fire(hook_t *counted) { return (*counted)(); }

  void lend(void (*callback)(uint8_t *)) { uint8_t bytes[8]; callback(bytes); }

  static void (*listener)(void);
  static _Atomic bool ringing;
  static sem_t go;
  static void *ring(void *read_earlier) {
    sem_wait(&go);
    ((void (*)(void)) read_earlier)();
    ringing = false;
    return NULL;
  }
  void listen_to(void (*next)(void)) { listener = next; }
  void start_ringing(void) {
    pthread_t thread;
    ringing = true;
    sem_init(&go, 0, 0);
    pthread_create(&thread, NULL, ring, listener);
    pthread_detach(thread);
  }
  void go_on_ringing(void) { sem_post(&go); }
  bool is_ringing(void) { return ringing; }`,
);

const RELEASED = { name: "ReleasedError" };

/** A test after which the fixture must have seen nothing wrong. */
function test(name: string, body: () => void | Promise<void>): void {
  Deno.test(name, async () => {
    await body();
    assert.equal(c.fault(), null);
  });
}

/** Runs `meanwhile` while the async call `done` on the object `id` waits in C. */
async function during(
  id: number,
  done: Promise<unknown>,
  meanwhile: () => void,
) {
  try {
    meanwhile();
  } finally {
    c.letGo(id);
    await done;
  }
}

test("an object cannot be invalidated while another thread uses it", async () => {
  using slow = c.Slow.unownedNew();
  await during(slow.id(), slow.waitAsync(), () => {
    assert.throws(() => slow.reset(), /still need/);
  });
});

test("an object cannot be invalidated while another thread reads its memory", async () => {
  using slow = c.Slow.unownedNew();
  using node = c.Node.unownedNew();
  await during(slow.id(), slow.readAsync(node.bytes()), () => {
    assert.throws(() => node.reset(), /still need/);
  });
  node.reset();
});

test("nothing is borrowed from an object while another thread invalidates it", async () => {
  using slow = c.Slow.unownedNew();
  await during(slow.id(), slow.resetAsync(), () => {
    assert.throws(() => slow.bytes(), /in use by an async call/);
  });
});

test("what was borrowed dies before another thread consumes its owner", async () => {
  const slow = c.Slow.unownedNew();
  const [bytes, part] = [slow.bytes(), slow.part()];
  await during(slow.id(), slow.closeAsync(), () => {
    assert.equal(bytes.length, 0);
    assert.throws(() => part.owner(), RELEASED);
  });
});

test("an async result depends on the objects that were passed, though the array changes", async () => {
  using slow = c.Slow.unownedNew();
  const parent = c.Node.unownedNew();
  const [id, nodes] = [parent.id(), [parent]];
  const pending = slow.unownedGatherAsync(nodes);
  nodes.pop().release();
  const child = await pending;
  assert.equal(c.freedAt(id), 0);
  child.release();
  assert.notEqual(c.freedAt(id), 0);
});

test("a callback field that is replaced lasts for the async call that read it", async () => {
  using slow = c.Slow.unownedNew();
  const job = new c.Job();
  let calls = 0;
  job.hook = () => {
    calls++;
    job.hook = null;
    return 7;
  };
  await slow.runAsync(job);
  assert.equal(calls, 2);
});

test("an object that a callback gave another thread is kept from the collector", async () => {
  using slow = c.Slow.unownedNew();
  const asked = Promise.withResolvers<void>();
  const pending = slow.askAsync(() => (asked.resolve(), c.Node.new()));
  await asked.promise;
  await collect();
  c.letGo(slow.id());
  await pending;
});

test("a callback's buffer can be neither kept nor given to another thread", async () => {
  using node = c.Node.unownedNew();
  using slow = c.Slow.unownedNew();
  const refusal = /a callback's argument/;
  assert.throws(
    () => c.lend((bytes: Uint8Array) => node.holdBytes(bytes)),
    refusal,
  );
  let pending;
  c.lend((bytes: Uint8Array) => pending = slow.readAsync(bytes));
  await assert.rejects(pending!, refusal);
});

test("invalidating a link far down a list kills what follows it, and nothing before", () => {
  const links = [c.Link.first()];
  while (links.length < 100_000) links.push(links.at(-1).next());
  const [before, after] = [links[49].bytes(), links[60].bytes()];
  links[50].cut();
  assert.deepEqual([before.length, after.length], [1, 0]);
  assert.deepEqual(
    [49, 50, 51, 99_999].map((index) => links[index].isReleased),
    [false, false, true, true],
  );
});

test("a method that returns its receiver gives something that outlasts an invalidation", () => {
  const link = c.Link.first().itself();
  assert.equal(link.cut().isReleased, false);
});

test("what is kept through an extra reference outlasts that reference", async () => {
  c.Counted.only().setHook(() => 7).release();
  await collect(1);
  assert.equal(c.Counted.only().fire(), 7);
});

test("a parent that keeps thousands of its children is freed after them", () => {
  const parent = c.Node.unownedNew();
  const id = parent.id();
  for (let count = 0; count < 20_000; count++) {
    using child = c.Node.unownedNew(parent);
    parent.keep(child);
  }
  assert.equal(c.freedAt(id + 1), 0);
  parent.release();
  assert.notEqual(c.freedAt(id), 0);
});

test("a thread that was about to call a replaced listener reaches neither that nor another", async () => {
  let calls = 0;
  c.listenTo(() => calls++);
  c.startRinging();
  for (let round = 0; round < 4; round++) {
    c.listenTo(() => calls++);
    await pause();
  }
  c.goOnRinging();
  while (c.isRinging()) await pause();
  c.listenTo(null);
  assert.equal(calls, 0);
});

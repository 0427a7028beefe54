/** A C library that counts its objects and reports every misuse, and its spec. */

/**
 * It frees nothing itself, so that a late use is a counted fault and not a crash. The
 * binding does free a node in the caller's memory, which then no longer points to itself.
 * Every object has an id; `node_fault` gives the first thing that went wrong.
 */
export const SOURCE = `
#include <semaphore.h>
#include <stdio.h>

typedef int (*hook_t)(void);
typedef void (*notify_t)(void *);
typedef int (*probe_t)(int id, int version, bool waits);
typedef struct node node_t;
typedef node_t shared_t;
typedef struct part { node_t *owner; int version; uint8_t bytes[8]; } part_t;

enum { MOST = 64 };
struct node {
  node_t *itself;
  int id, references, children, version, calls;
  node_t *parent, *latest, *kept[MOST], *eaten[MOST];
  int kept_count, eaten_count, notifier_count;
  notify_t notifiers[MOST];
  part_t *part, *held_part, *probed_part;
  const uint8_t *held_bytes;
  hook_t hook;
  sem_t go;
};

static node_t *all[1 << 20];
static int freed[1 << 20], count, frees;
static char fault[100];

static void report(const char *what, int id) {
  if (!fault[0]) snprintf(fault, sizeof fault, "node %d: %s", id, what);
}
static bool is_gone(node_t *node) { return node->itself != node || freed[node->id]; }
static void touch(node_t *node) {
  if (node && is_gone(node)) report("used after it was freed", node->id);
}
static void touch_part(part_t *part) {
  if (!part) return;
  touch(part->owner);
  if (part->version != part->owner->version) report("stale part used", part->owner->id);
}
static part_t *part_of(const uint8_t *bytes) {
  return bytes ? (part_t *) (bytes - offsetof(part_t, bytes)) : NULL;
}
static void new_part(node_t *node) {
  node->part = calloc(1, sizeof(part_t));
  node->part->owner = node;
  node->part->version = ++node->version;
}

const char *node_fault(void) { return fault[0] ? fault : NULL; }
int node_freed_at(int id) { return freed[id]; }
void node_let_go(int id) { sem_post(&all[id]->go); }

int node_id(node_t *node) {
  touch(node);
  touch(node->parent);
  touch(node->latest);
  for (int i = 0; i < node->kept_count; i++) touch(node->kept[i]);
  for (int i = 0; i < node->eaten_count; i++) node_id(node->eaten[i]);
  touch_part(node->held_part);
  touch_part(node->probed_part);
  touch_part(part_of(node->held_bytes));
  return node->id;
}
static node_t *start(node_t *node, node_t *parent) {
  all[count] = node->itself = node;
  node->id = count++;
  node->references = 1;
  touch(node->parent = parent);
  if (parent) parent->children++;
  sem_init(&node->go, 0, 0);
  new_part(node);
  return node;
}
node_t *node_new(node_t *parent) { return start(calloc(1, sizeof(node_t)), parent); }
_Static_assert(sizeof(node_t) <= 2048, "the spec's Placed is too small");
int placed_init(node_t *node, node_t *parent, bool fails) { return fails || !start(node, parent); }
void node_free(node_t *node) {
  if (is_gone(node)) return report("freed twice", node->id);
  if (--node->references > 0) return;
  if (node->calls) report("freed during a call", node->id);
  if (node->hook && node->hook() != 7) report("its hook is gone", node->id);
  for (int i = 0; i < node->eaten_count; i++) node_free(node->eaten[i]);
  if (node->children) report("freed before its children", node->id);
  touch(node->parent);
  if (node->parent) node->parent->children--;
  freed[node->id] = ++frees;
  for (int i = 0; i < node->notifier_count; i++) node->notifiers[i](NULL);
}
void node_keep(node_t *node, node_t *other) {
  touch(node);
  touch(other);
  if (node->kept_count < MOST) node->kept[node->kept_count++] = other;
}
void node_set(node_t *node, node_t *other) { touch(node); touch(node->latest = other); }
void node_hold_part(node_t *node, part_t *part) { touch(node); touch_part(node->held_part = part); }
void node_hold_bytes(node_t *node, const uint8_t *bytes) {
  touch(node);
  touch_part(part_of(node->held_bytes = bytes));
}
void node_set_hook(node_t *node, hook_t hook) { touch(node); node->hook = hook; }
void node_eat(node_t *node, node_t *other) {
  touch(node);
  touch(other);
  node->eaten[node->eaten_count++] = other;
}
void node_close(node_t *node) { node_free(node); }
void node_reset(node_t *node) { touch(node); new_part(node); }
part_t *node_part(node_t *node) { touch(node); return node->part; }
uint8_t *node_bytes(node_t *node) { touch(node); return node->part->bytes; }

/* Holds what the node pointed to at the start, as C code that is under way does. */
static void visit(node_t *node, hook_t during) {
  node_t *latest = node->latest;
  node->calls++;
  during();
  node->calls--;
  touch(latest);
  node_id(node);
}
void node_visit(node_t *node, hook_t during) { visit(node, during); }
node_t *node_spawn(node_t *node, hook_t during) { visit(node, during); return node_new(node); }
void node_work(node_t *node, int latest) {
  sem_wait(&node->go);
  touch(node);
  if (latest >= 0) touch(all[latest]);
}

/* Stands for code that is unloaded when the node is reset or freed. */
static int probe(int id, int version, bool waits) {
  if (waits) sem_wait(&all[id]->go);
  if (freed[id] || all[id]->version != version + 1) report("stale function called", id);
  return id;
}
probe_t node_probe(node_t *node) { touch(node); return probe; }
void node_hold_probe(node_t *node, probe_t held, int lender) {
  touch(node);
  if (held != probe) report("a function came back as another pointer", node->id);
  touch_part(node->probed_part = all[lender]->part);
}

int part_owner(part_t *part) { touch_part(part); return part->owner->id; }
/* A part at another address, as the next link of a list would be. */
part_t *part_next(part_t *part) {
  touch_part(part);
  return memcpy(malloc(sizeof *part), part, sizeof *part);
}
probe_t part_probe(part_t *part) { touch_part(part); return probe; }
uint8_t *part_bytes(part_t *part) { touch_part(part); return part->bytes; }

shared_t *shared_new(void) { return node_new(NULL); }
shared_t *shared_retain(shared_t *node) { touch(node); node->references++; return node; }
void shared_free(shared_t *node) { node_free(node); }
int shared_anchor(shared_t *node, notify_t notify) {
  node->notifiers[node->notifier_count++] = notify;
  return 0;
}
shared_t *shared_again(shared_t *node) { touch(node); return node; }
int shared_id(shared_t *node) { return node_id(node); }
void shared_keep(shared_t *node, node_t *other) { node_keep(node, other); }
void shared_set_hook(shared_t *node, hook_t hook) { node_set_hook(node, hook); }
void shared_reset(shared_t *node) { node_reset(node); }
part_t *shared_part(shared_t *node) { return node_part(node); }
probe_t shared_probe(shared_t *node) { return node_probe(node); }
uint8_t *shared_bytes(shared_t *node) { return node_bytes(node); }
`;

/** What `Node` and `Shared` have in common. */
export interface Wrapper {
  readonly isReleased: boolean;
  release(): void;
  autoRelease(): unknown;
  id(): number;
  keep(other: Wrapper): void;
  setHook(hook: () => number): void;
  reset(): void;
  part(): Part;
  probe(): Probe;
  bytes(): Uint8Array;
}

/** An object with one owner. */
export interface Node extends Wrapper {
  unownedSpawn(during: () => number): Node;
  set(other: Wrapper | null): void;
  holdPart(part: Part): void;
  holdBytes(bytes: Uint8Array): void;
  holdProbe(probe: Probe, lender: number): void;
  eat(other: Wrapper): void;
  close(): void;
  visit(during: () => number): void;
  workAsync(latest: number): Promise<unknown>;
}

/** An object that counts its references. */
export interface Shared extends Wrapper {
  again(): Shared;
}

/** Memory that belongs to a node until that is reset. */
export interface Part {
  owner(): number;
  next(): Part;
  probe(): Probe;
  bytes(): Uint8Array;
}

/** A function of C's that belongs to the node `id` while that has been reset `version` times. */
export interface Probe {
  (id: number, version: number): number;
  async(id: number, version: number, waits: true): Promise<number>;
}

/** The generated module. */
export interface Binding {
  readonly Node: { unownedNew(parent: Wrapper | null): Node };
  /** Makes a node in the caller's memory. */
  readonly Placed: { unownedNew(parent: Wrapper | null, fails: boolean): Node };
  readonly Shared: { unownedNew(): Shared };
  fault(): string | null;
  /** Its place in the order of destruction, or 0. */
  freedAt(id: number): number;
  /** Lets one `workAsync` of a node return. */
  letGo(id: number): void;
}

/** The spec of {@link SOURCE}. */
export const SPEC = `
typedef int (*hook_t)(void);
typedef void (*notify_t)(void *data);
@callable @async typedef int (*probe_t)(int id, int version, @default(false) bool waits);

fault: String node_fault(void);
freedAt: int node_freed_at(int id);
letGo: void node_let_go(int id);

class Node = node_t {
  @release void node_free(self);
  unownedNew: Node node_new(@nullable Node parent);
  unownedSpawn: Node node_spawn(self, hook_t during);
  int node_id(self);
  void node_keep(self, @keep Node other);
  void node_set(self, @keep(latest) @nullable Node other);
  void node_hold_part(self, @keep(latest) Part part);
  void node_hold_bytes(self, @keep(latest) const uint8_t *bytes);
  void node_set_hook(self, @keep(latest) hook_t hook);
  void node_eat(self, @consumes Node other);
  void node_close(@consumes self);
  @invalidates void node_reset(self);
  Part node_part(self);
  probe_t node_probe(self);
  void node_hold_probe(self, @keep(latest) probe_t probe, int lender);
  @length(8) uint8_t *node_bytes(self);
  void node_visit(self, hook_t during);
  @async void node_work(self, int latest);
}

class Placed extends Node {
  @private uint64_t room[256];
  unownedNew: @throws(nonzero) int placed_init(@out self, @nullable Node parent, bool fails);
}

class Part = part_t {
  probe_t part_probe(self);
  int part_owner(self);
  Part part_next(self);
  @length(8) uint8_t *part_bytes(self);
}

class Shared = shared_t {
  @release void shared_free(self);
  @retain Shared shared_retain(self);
  @anchor int shared_anchor(self, notify_t notify);
  unownedNew: Shared shared_new(void);
  Shared shared_again(self);
  int shared_id(self);
  void shared_keep(self, @keep Node other);
  void shared_set_hook(self, @keep hook_t hook);
  @invalidates void shared_reset(self);
  Part shared_part(self);
  probe_t shared_probe(self);
  @length(8) uint8_t *shared_bytes(self);
}
`;

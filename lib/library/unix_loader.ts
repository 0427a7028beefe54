/**
 * Pins a library on Unix, and on Linux gives it its own symbols.
 *
 * There the loader looks in the program first, and Deno exports some of libuv's names for
 * Node's add-ons. `RTLD_DEEPBIND` would have to be chosen before the collision is known,
 * and would hide a preloaded `malloc`. So just the uses of colliding names are redirected.
 */

import { ElfObject, textAt, wordsAt } from "./elf.ts";
import { bind } from "../system/libc.ts";

const { os, arch } = Deno.build;

const RTLD_LAZY = 1;
const RTLD_NOLOAD = os === "darwin" ? 0x10 : os === "linux" ? 4 : 0x2000;

/** The relocations that store a symbol's address: in data, and in the two kinds of table. */
const [IN_DATA, ...IN_TABLES] = arch === "aarch64"
  ? [257, 1025, 1026]
  : [1, 6, 7];

/**
 * What follows `uv_` in Deno's names. Trying these is quicker than reading the program's
 * symbols, which is then done only for a library that has one of them.
 */
const LIKELY = `
  async_init async_send check_init check_start check_stop close cond_broadcast
  cond_destroy cond_init cond_signal cond_timedwait cond_wait cpu_info
  default_loop free_cpu_info handle_get_data handle_get_loop handle_get_type
  handle_set_data handle_size has_ref hrtime idle_init idle_start idle_stop
  is_active is_closing mutex_destroy mutex_init mutex_lock mutex_unlock
  os_getpid poll_init poll_init_socket poll_start poll_stop queue_work ref
  sem_destroy sem_init sem_post sem_trywait sem_wait strerror thread_create
  thread_equal thread_join thread_self timer_again timer_get_repeat timer_init
  timer_set_repeat timer_start timer_stop unref`;

/** Deno takes longer to compile a fast call than these few slow ones take. */
function bindLoader() {
  // Before glibc 2.34, these are not in the C library.
  const { dlopen, dlsym } = bind(
    { dlopen: { type: "pointer" }, dlsym: { type: "pointer" } },
    os === "linux" ? "libdl.so.2" : undefined,
  );
  return {
    dlopen: new Deno.UnsafeFnPointer(dlopen as never, {
      parameters: ["buffer", "i32"],
      result: "pointer",
    }),
    dlsym: new Deno.UnsafeFnPointer(dlsym as never, {
      parameters: ["pointer", "usize"],
      result: "pointer",
    }),
  };
}

let loader: ReturnType<typeof bindLoader> | undefined;

/** A handle that keeps an open library loaded for good; with no `path`, the program's. */
function reopen(path?: string): Deno.PointerValue {
  const name = path === undefined
    ? null
    : new TextEncoder().encode(`${path}\0`);
  return (loader ??= bindLoader()).dlopen.call(name, RTLD_LAZY | RTLD_NOLOAD);
}

/** Where `library`, or one that it needs, has the symbol whose name is at `name`. */
function find(library: Deno.PointerValue, name: number): Deno.PointerValue {
  return loader!.dlsym.call(library, BigInt(name));
}

/** Keeps an open library loaded for good, and gives its handle if that worked. */
export function pinOnUnix(path: string): Deno.PointerValue {
  const library = reopen(path);
  if (library !== null && os === "linux" && mayCollide(library)) {
    redirect(library, collisionsOf(library));
  }
  return library;
}

function mayCollide(library: Deno.PointerObject): boolean {
  const names = new TextEncoder().encode(
    `${LIKELY.replaceAll("\n ", "").replaceAll(" ", "\0uv_")}\0`,
  );
  const start = Number(Deno.UnsafePointer.value(Deno.UnsafePointer.of(names)));
  for (let at = 1; at < names.length; at = names.indexOf(0, at) + 1) {
    if (find(library, start + at) !== null) return true;
  }
  return false;
}

/** The two addresses of one name. */
interface Collision {
  readonly ours: bigint;
  readonly denos: bigint;
}

/** What Deno defines in the C library's place is meant for every library. */
function collisionsOf(library: Deno.PointerObject): Map<string, Collision> {
  const { value } = Deno.UnsafePointer;
  const program = reopen()!;
  const collisions = new Map<string, Collision>();
  for (const name of new ElfObject(program).exports()) {
    const own = find(library, name);
    if (own === null || find(reopen("libc.so.6"), name) !== null) continue;
    collisions.set(textAt(name), {
      ours: value(own),
      denos: value(find(program, name)),
    });
  }
  return collisions;
}

/** Redirects the uses in `library` and in all that it needs. */
function redirect(
  library: Deno.PointerObject,
  collisions: ReadonlyMap<string, Collision>,
): void {
  const { mprotect, getpagesize } = bind({
    mprotect: { parameters: ["usize", "usize", "i32"], result: "i32" },
    getpagesize: { parameters: [], result: "i32" },
  });
  const READ_WRITE = 3;
  const handles = new Map([[Deno.UnsafePointer.value(library), library]]);
  for (const handle of handles.values()) {
    const object = new ElfObject(handle);
    for (const name of object.needed) {
      const needed = reopen(textAt(name));
      if (needed) handles.set(Deno.UnsafePointer.value(needed), needed);
    }
    for (const { at, type, name, addend } of object.relocations()) {
      const collision = collisions.get(textAt(name));
      if (collision === undefined) continue;
      const word = new BigUint64Array(wordsAt(at, 2).buffer);
      // A table's word may be yet to be filled in; data may have been changed since.
      const isMisled = IN_TABLES.includes(type) ||
        type === IN_DATA && word[0] === collision.denos + BigInt(addend);
      // The page stays writable, as another worker may be doing the same.
      const page = BigInt(at - at % getpagesize());
      if (isMisled && mprotect(page, 1n, READ_WRITE) === 0) {
        word[0] = collision.ours + BigInt(addend);
      }
    }
  }
}

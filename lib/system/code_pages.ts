/** The system's help in running machine code of our own: pages for it, and a call when a thread ends. */

import { bind } from "./libc.ts";

const { os } = Deno.build;

/** A size of code that can be protected apart from the data that follows it. */
export const CODE_SIZE: number = os === "darwin" ? 16384 : 4096;

/** Maps `code` for good, followed by as many zeroed bytes of data; `null` if the system refuses. */
export function mapCode(code: Uint8Array): Deno.PointerValue {
  const { map, protect } = system ??= os === "windows" ? windows() : unix();
  const pages = map();
  if (pages === null) return null;
  new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(pages, CODE_SIZE))
    .set(code);
  return protect(pages) ? pages : null;
}

/** Has the C function `hook` called with `argument` when this thread ends; says whether it will be. */
export function atThreadExit(
  hook: Deno.PointerObject,
  argument: Deno.PointerObject,
): boolean {
  if (os === "windows") {
    const { FlsAlloc, FlsSetValue } = bind({
      FlsAlloc: { parameters: ["pointer"], result: "u32" },
      FlsSetValue: { parameters: ["u32", "pointer"], result: "i32" },
    }, "kernel32.dll");
    return FlsSetValue(FlsAlloc(hook), argument) !== 0;
  }
  // What C++ uses for `thread_local`. A pthread key would do, but a process has few.
  const { register } = bind({
    register: {
      name: os === "darwin" ? "_tlv_atexit" : "__cxa_thread_atexit_impl",
      parameters: ["pointer", "pointer", "pointer"],
      result: "void",
      optional: true,
    },
  });
  register?.(hook, argument, hook);
  return register !== null;
}

interface System {
  map(): Deno.PointerValue;
  protect(pages: Deno.PointerObject): boolean;
}

let system: System | undefined;

const BOTH = BigInt(2 * CODE_SIZE);

function unix(): System {
  const [READ, WRITE, EXECUTE, PRIVATE] = [1, 2, 4, 2];
  const ANONYMOUS = os === "linux" ? 0x20 : 0x1000;
  const { mmap, mprotect } = bind({
    mmap: {
      parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"],
      result: "isize",
    },
    mprotect: { parameters: ["pointer", "usize", "i32"], result: "i32" },
  });
  return {
    map() {
      const at = mmap(null, BOTH, READ | WRITE, PRIVATE | ANONYMOUS, -1, 0n);
      return at === -1n ? null : Deno.UnsafePointer.create(at);
    },
    // Linux limits a process's mappings, and counts neighbours with equal rights as one.
    protect: (pages) =>
      (os === "linux"
        ? mprotect(pages, BOTH, READ | WRITE | EXECUTE)
        : mprotect(pages, BOTH / 2n, READ | EXECUTE)) === 0,
  };
}

function windows(): System {
  const [COMMIT_AND_RESERVE, READ_WRITE, EXECUTE_READ] = [0x3000, 4, 0x20];
  const { VirtualAlloc, VirtualProtect, FlushInstructionCache } = bind({
    VirtualAlloc: {
      parameters: ["pointer", "usize", "u32", "u32"],
      result: "pointer",
    },
    VirtualProtect: {
      parameters: ["pointer", "usize", "u32", "buffer"],
      result: "i32",
    },
    FlushInstructionCache: {
      parameters: ["isize", "pointer", "usize"],
      result: "i32",
    },
  }, "kernel32.dll");
  const thisProcess = -1n;
  return {
    map: () => VirtualAlloc(null, BOTH, COMMIT_AND_RESERVE, READ_WRITE),
    protect: (pages) =>
      VirtualProtect(pages, BOTH / 2n, EXECUTE_READ, new Uint32Array(1)) !==
        0 && FlushInstructionCache(thisProcess, pages, BOTH / 2n) !== 0,
  };
}

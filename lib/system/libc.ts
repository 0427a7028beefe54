/** The few functions of the system's C library that the runtime itself needs. */

import { checkDeno } from "./deno.ts";

const { os } = Deno.build;
const PATH = os === "windows"
  ? "ucrtbase.dll"
  : os === "darwin"
  ? "/usr/lib/libSystem.B.dylib"
  : os === "linux"
  ? "libc.so.6"
  : "libc.so.7";

/**
 * Binds functions of a system library. That is never unloaded, so they outlast the
 * resource, which is closed to leave nothing for Deno's test sanitizer to report.
 */
export function bind<const S extends Deno.ForeignLibraryInterface>(
  symbols: S,
  path: string = PATH,
): Deno.DynamicLibrary<S>["symbols"] {
  checkDeno();
  const library = Deno.dlopen(path, symbols);
  library.close();
  return library.symbols;
}

/** On Linux, the program's `malloc` may be a preloaded one, and is then every library's. */
function bindHeap(path?: string) {
  const symbols = {
    calloc: { parameters: ["usize", "usize"], result: "pointer" },
    free: { parameters: ["pointer"], result: "void" },
  } as const;
  if (os !== "linux") return bind(symbols, path);
  try {
    return bind(symbols, "");
  } catch {
    return bind(symbols);
  }
}

/** A C runtime's heap and `errno`. Windows has several, each with its own. */
export class CRuntime {
  readonly #path: string | undefined;
  #heap: ReturnType<typeof bindHeap> | undefined;
  #errno: Int32Array | undefined;

  /** The one in the file `path`, or else the system's. */
  constructor(path?: string) {
    this.#path = path;
  }

  /** `size` zeroed bytes, or NULL. */
  allocate(size: number): Deno.PointerValue {
    return (this.#heap ??= bindHeap(this.#path)).calloc(1n, BigInt(size));
  }

  /** C's `free`. */
  free(pointer: Deno.PointerValue): void {
    (this.#heap ??= bindHeap(this.#path)).free(pointer);
  }

  /** This thread's `errno`, as element 0. Reading it runs no C code that could change it. */
  errnoCell(): Int32Array {
    if (this.#errno !== undefined) return this.#errno;
    const name = os === "windows"
      ? "_errno"
      : os === "linux"
      ? "__errno_location"
      : "__error";
    const { locate } = bind({
      locate: { name, parameters: [], result: "pointer" },
    }, this.#path);
    return this.#errno = new Int32Array(
      Deno.UnsafePointerView.getArrayBuffer(locate()!, 4),
    );
  }
}

/** The system's C runtime. */
export const libc: CRuntime = new CRuntime();

/** Zeroed memory on the C heap. */
export function allocateExternal(size: number): Deno.PointerObject {
  const pointer = libc.allocate(size);
  if (pointer === null) {
    throw new RangeError(`cannot allocate ${size} bytes on the C heap`);
  }
  return pointer;
}

/** The same, aligned to `alignment` at `offset` from the `start` that is to be freed. */
export function allocateAligned(
  size: number,
  alignment: number,
): { start: Deno.PointerObject; offset: number } {
  // `calloc` aligns to 16 by itself, and may give NULL for no bytes.
  if (alignment <= 16) return { start: allocateExternal(size || 1), offset: 0 };
  const start = allocateExternal(size + alignment);
  const excess = Number(Deno.UnsafePointer.value(start) % BigInt(alignment));
  return { start, offset: (alignment - excess) % alignment };
}

/** Frees memory on the C heap. */
export function free(pointer: Deno.PointerValue): void {
  libc.free(pointer);
}

/** The system's `errno`, as element 0. */
export function errnoCell(): Int32Array {
  return libc.errnoCell();
}

let strerror: ((errno: number) => Deno.PointerValue) | undefined;

/** The system's words for an `errno`. */
export function describeErrno(errno: number): string {
  strerror ??=
    bind({ strerror: { parameters: ["i32"], result: "pointer" } }).strerror;
  return Deno.UnsafePointerView.getCString(strerror(errno)!);
}

let marker: Deno.PointerObject | undefined;

/** A C function that stores eight bytes, not all zero, at its first argument. It is `time`. */
export function markerFunction(): Deno.PointerObject {
  const name = os === "windows" ? "_time64" : "time";
  return marker ??= bind({ mark: { name, type: "pointer" } }).mark!;
}

/** The few functions of the system's C library and loader that the runtime itself needs. */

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
  const library = Deno.dlopen(path, symbols);
  library.close();
  return library.symbols;
}

function bindHeap() {
  return bind({
    calloc: { parameters: ["usize", "usize"], result: "pointer" },
    free: { parameters: ["pointer"], result: "void" },
  });
}

let heap: ReturnType<typeof bindHeap> | undefined;

/** Zeroed memory on the C heap. */
export function allocateExternal(size: number): Deno.PointerObject {
  const pointer = (heap ??= bindHeap()).calloc(1n, BigInt(size));
  if (pointer === null) {
    throw new RangeError(`cannot allocate ${size} bytes on the C heap`);
  }
  return pointer;
}

/** C's `free`. */
export function free(pointer: Deno.PointerValue): void {
  (heap ??= bindHeap()).free(pointer);
}

let errno: Int32Array | undefined;

/** This thread's `errno`, as element 0. Reading it runs no C code that could change it. */
export function errnoCell(): Int32Array {
  if (errno !== undefined) return errno;
  const name = os === "windows"
    ? "_errno"
    : os === "linux"
    ? "__errno_location"
    : "__error";
  const { locate } = bind({
    locate: { name, parameters: [], result: "pointer" },
  });
  return errno = new Int32Array(
    Deno.UnsafePointerView.getArrayBuffer(locate()!, 4),
  );
}

let strerror: ((errno: number) => Deno.PointerValue) | undefined;

/** The system's words for an `errno`. */
export function describeErrno(errno: number): string {
  strerror ??=
    bind({ strerror: { parameters: ["i32"], result: "pointer" } }).strerror;
  return Deno.UnsafePointerView.getCString(strerror(errno)!);
}

/** Keeps an open library loaded for good, and says whether that worked. */
export function pinLibrary(path: string): boolean {
  // Under a limited permission, reaching for the loader would prompt.
  if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") {
    return false;
  }
  try {
    return (os === "windows" ? reopenOnWindows : reopenOnUnix)(path) !== null;
  } catch {
    // An unpinned library works as well, so an odd system is no reason to fail.
    return false;
  }
}

const RTLD_LAZY = 1;
const RTLD_NOLOAD = os === "darwin" ? 0x10 : os === "linux" ? 4 : 0x2000;

function reopenOnUnix(path: string): Deno.PointerValue {
  // Before glibc 2.34, `dlopen` is not in the C library.
  const { dlopen } = bind(
    { dlopen: { parameters: ["buffer", "i32"], result: "pointer" } },
    os === "linux" ? "libdl.so.2" : PATH,
  );
  return dlopen(new TextEncoder().encode(`${path}\0`), RTLD_LAZY | RTLD_NOLOAD);
}

function reopenOnWindows(path: string): Deno.PointerValue {
  const { LoadLibraryW } = bind(
    { LoadLibraryW: { parameters: ["buffer"], result: "pointer" } },
    "kernel32.dll",
  );
  const units = `${path}\0`.split("").map((unit) => unit.charCodeAt(0));
  return LoadLibraryW(new Uint16Array(units));
}

let marker: Deno.PointerObject | undefined;

/** A C function that stores eight bytes, not all zero, at its first argument. It is `time`. */
export function markerFunction(): Deno.PointerObject {
  const name = os === "windows" ? "_time64" : "time";
  return marker ??= bind({ mark: { name, type: "pointer" } }).mark!;
}

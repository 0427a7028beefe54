/** Tells from a compiler's own macros which system it compiles for. */

/** A system, as `Deno.build` names it. */
export type System = Pick<typeof Deno.build, "os" | "arch">;

/** The system of the compiler that defines these macros. */
export function systemOf(isDefined: (macro: string) => boolean): System {
  const os = isDefined("_WIN32")
    ? "windows"
    : isDefined("__APPLE__")
    ? "darwin"
    : isDefined("__linux__")
    ? "linux"
    : Deno.build.os;
  return { os, arch: isDefined("__aarch64__") ? "aarch64" : "x86_64" };
}

/** Whether this machine can load a library of `system`. */
export function isHost({ os, arch }: System): boolean {
  return os === Deno.build.os && arch === Deno.build.arch;
}

/** Loads libclang, and works out the options that make it see the system's headers. */

import { getClangVersion, library, take } from "../../../bindings/clang/mod.ts";
import { LibraryLoadError } from "../../../lib/mod.ts";
import { isFile } from "../../system/paths.ts";
import { outputOf } from "../../system/programs.ts";
import { ImportError } from "../error.ts";
import {
  libclangCandidates,
  libclangsIn,
  OLDEST_VERSION,
  resourceFolder,
} from "./libclang_places.ts";

const VARIABLE = "FFICALL_CLANG_PATH";

const INSTALL: Readonly<Record<string, string>> = {
  linux: "`apt install libclang-dev` or `dnf install clang-libs`",
  darwin: "`xcode-select --install` or `brew install llvm`",
  windows: "`winget install LLVM.LLVM`",
};

let options: readonly string[] | undefined;

/** Opens libclang once, and gives the compiler options that every parse needs. */
export function loadLibclang(): readonly string[] {
  if (options) return options;
  const path = open(choose());
  const version = Number(take(getClangVersion()).match(/version (\d+)/)?.[1]);
  if (version < OLDEST_VERSION) {
    throw new ImportError(
      `${path} is libclang ${version}, and importing needs ${OLDEST_VERSION} or later`,
      advice(),
    );
  }
  return options = [...builtinHeaders(path, version), ...platformHeaders()];
}

/** The file to load. Without one, the binding's own search has the last try. */
function choose(): string | undefined {
  const chosen = Deno.env.get(VARIABLE);
  if (!chosen) {
    const { os } = Deno.build;
    const root = os === "windows"
      ? `${Deno.env.get("SystemDrive") ?? "C:"}\\`
      : "/";
    return libclangCandidates(os, root).find((path) => !loadFailure(path));
  }
  // The binding would pass over a wrong choice, and the user would never know.
  const path = isFile(chosen) ? chosen : libclangsIn(chosen)[0] ?? chosen;
  const failure = loadFailure(path);
  if (!failure) return path;
  throw new ImportError(
    `${VARIABLE} does not lead to libclang: ${failure}`,
    "set it to libclang's file or folder, or unset it to have libclang searched for",
  );
}

function loadFailure(path: string): string | undefined {
  try {
    Deno.dlopen(path, { clang_createIndex: { type: "pointer" } }).close();
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) throw error;
    return (error as Error).message.replace(/^(Could not open library: )+/, "");
  }
}

/** The variable is how a binding is told its file; it is read once, on opening. */
function open(path: string | undefined): string {
  const before = Deno.env.get(VARIABLE);
  try {
    if (path) Deno.env.set(VARIABLE, path);
    return library.path;
  } catch (cause) {
    if (!(cause instanceof LibraryLoadError)) throw cause;
    throw new ImportError(
      "importing a header needs libclang, and none was found",
      advice(),
      { cause },
    );
  } finally {
    if (before === undefined) Deno.env.delete(VARIABLE);
    else Deno.env.set(VARIABLE, before);
  }
}

function advice(): string {
  const command = INSTALL[Deno.build.os] ?? INSTALL.linux;
  return `install it with ${command}, or set ${VARIABLE} to its file`;
}

/** `stddef.h` and its like come with a compiler. Failing libclang's, the system compiler's do. */
function builtinHeaders(path: string, version: number): string[] {
  const folder = resourceFolder(path, version);
  if (folder) return ["-resource-dir", folder];
  const include = outputOf("cc", "-print-file-name=include");
  return include && isFile(`${include}/stddef.h`)
    ? ["-idirafter", include]
    : [];
}

/** macOS keeps its headers in an SDK, and no compiler knows of Homebrew's. */
function platformHeaders(): string[] {
  if (Deno.build.os !== "darwin") return [];
  const sdk = outputOf("xcrun", "--show-sdk-path");
  return [
    ...sdk ? ["-isysroot", sdk] : [],
    ...["/opt/homebrew/include", "/usr/local/include", "/opt/local/include"]
      .flatMap((folder) => ["-isystem", folder]),
  ];
}

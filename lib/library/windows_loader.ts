/** Asks Windows' loader what Deno does not: to keep a DLL, to look beside it, and what it needs. */

import { bind } from "../system/libc.ts";

const WITH_ITS_FOLDER = 0x8;
const AS_IMAGE = 0x20;

function bindLoader() {
  return bind({
    LoadLibraryExW: {
      parameters: ["buffer", "pointer", "u32"],
      result: "pointer",
    },
    FreeLibrary: { parameters: ["pointer"], result: "i32" },
  }, "kernel32.dll");
}

let loader: ReturnType<typeof bindLoader> | undefined;

function load(path: string, flags: number): Deno.PointerValue {
  const units = `${path.replaceAll("/", "\\")}\0`.split("")
    .map((unit) => unit.charCodeAt(0));
  return (loader ??= bindLoader())
    .LoadLibraryExW(new Uint16Array(units), null, flags);
}

/** The folder of a whole path, with its last separator. */
function folderOf(path: string): string | undefined {
  return /^(?:[a-z]:[\\/]|[\\/]{2})(?:.*[\\/])?/i.exec(path)?.[0];
}

/** Loads a DLL for good. What one with a whole path needs may lie beside it. */
export function pinOnWindows(path: string): Deno.PointerValue {
  return load(path, 0) ??
    (folderOf(path) === undefined ? null : load(path, WITH_ITS_FOLDER));
}

/** The names of the DLLs that a module imports from. */
export function importsOf(module: Deno.PointerObject): string[] {
  // The handle of one that is only mapped has a mark in its low bits.
  const image = new Deno.UnsafePointerView(
    Deno.UnsafePointer.create(Deno.UnsafePointer.value(module) & ~3n)!,
  );
  const optionalHeader = image.getUint32(0x3c) + 24;
  if (image.getUint16(optionalHeader) !== 0x20b) return [];
  const names: string[] = [];
  let entry = image.getUint32(optionalHeader + 120);
  for (; entry !== 0 && image.getUint32(entry + 12) !== 0; entry += 20) {
    names.push(image.getCString(image.getUint32(entry + 12)));
  }
  return names;
}

/** The imports of a DLL, which is not run; `undefined` if it is not there. */
function peek(path: string): string[] | undefined {
  const module = load(path, AS_IMAGE);
  if (module === null) return undefined;
  const names = importsOf(module);
  loader!.FreeLibrary(module);
  return names;
}

/** What a DLL that is there needs and cannot have. Windows has one error for both. */
export function missingDependencyOf(path: string): string | undefined {
  const folder = folderOf(path) ?? "";
  const names = new Set(peek(path));
  for (const name of names) {
    // These are no files, but names for parts of the system.
    if (/^(api|ext)-ms-/i.test(name)) continue;
    const imports = peek(folder + name) ?? peek(name);
    if (imports === undefined) return name;
    for (const each of imports) names.add(each);
  }
  return undefined;
}

/** The C runtime that a DLL is, or names. Most reach the universal one by other names. */
export function cRuntimeOf(
  path: string,
  module: Deno.PointerObject,
): string | undefined {
  return [path.split(/[\\/]/).at(-1)!, ...importsOf(module)]
    .find((each) => /^(msvcr(t|\d+d?)|ucrtbased?)(\.dll)?$/i.test(each));
}

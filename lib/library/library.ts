/** A shared library that opens at the first call, and binds each symbol at its own. */

import { lowerCall } from "../abi/abi.ts";
import type { AnyFunction, Bound, NativeSignature } from "../abi/native.ts";
import { MissingSymbolError, wrongKind } from "../base/errors.ts";
import { noteSpec } from "../base/specs.ts";
import { Cell } from "../lifetime/cell.ts";
import { trackLeaksIfAsked } from "../lifetime/leaks.ts";
import { nativeRegion, type Region } from "../lifetime/memory.ts";
import { keepingLastError } from "../system/last_error.ts";
import { bind, CRuntime, libc } from "../system/libc.ts";
import { functionAt } from "./addresses.ts";
import { type OpenLibrary, openLibrary } from "./open.ts";
import type { LibraryOptions } from "./search.ts";
import { cRuntimeOf } from "./windows_loader.ts";

const IS_WINDOWS = Deno.build.os === "windows";

/** The C library behind a binding. */
export class Library {
  readonly #options: LibraryOptions;
  readonly #variables = new Map<string, Region>();
  #opened: OpenLibrary | undefined;
  #runtime: CRuntime | undefined;

  /** Opens nothing yet. */
  constructor(options: LibraryOptions) {
    this.#options = options;
    if (options.spec !== undefined) noteSpec(options.base, options.spec);
  }

  /** The file name or path that the library was opened by. Asking opens it. */
  get path(): string {
    return this.#open().path;
  }

  /** Whether the installed library has this C function or variable. */
  has(symbol: string): boolean {
    if (typeof symbol !== "string") {
      throw wrongKind("library.has: symbol", "a string", symbol);
    }
    return this.#load(symbol, { parameters: [], result: "void" }) !== null;
  }

  /**
   * @ignore The functions of `signatures`. Each starts as a getter that replaces itself,
   * so a call site only ever sees the real function; on a prototype, the JIT folds it in.
   */
  bind<const T extends Record<string, NativeSignature>>(
    signatures: T,
  ): Bound<T> {
    const prototype = Object.create(null);
    for (const key in signatures) {
      Object.defineProperty(prototype, key, {
        configurable: true,
        get: () => {
          const value = keepingLastError(() =>
            this.#function(signatures[key].name ?? key, signatures[key])
          );
          // Redefining it in place would leave V8's prototype a hash table for good.
          delete prototype[key];
          Object.defineProperty(prototype, key, { value });
          return value;
        },
      });
    }
    return Object.create(prototype);
  }

  /** @ignore The memory of a global variable. */
  variable(symbol: string, size: number): Region {
    let region = this.#variables.get(symbol);
    if (region === undefined) {
      const address = this.#address(symbol);
      region = nativeRegion(
        address,
        size,
        new Cell({ name: symbol }, address, []),
      );
      this.#variables.set(symbol, region);
    }
    return region;
  }

  /** @ignore The error for a symbol that came with version `since`, and is not there. */
  missing(symbol: string, since?: string): MissingSymbolError {
    return new MissingSymbolError(symbol, this.path, since);
  }

  /** @ignore This thread's `errno` in the library's C runtime, as element 0. */
  errnoCell(): Int32Array {
    return (this.#runtime ??= this.#findRuntime()).errnoCell();
  }

  /** @ignore The `free` of the library's C runtime. */
  free(pointer: Deno.PointerValue): void {
    (this.#runtime ??= this.#findRuntime()).free(pointer);
  }

  #findRuntime(): CRuntime {
    const path = this.#runtimePath();
    return path === undefined ? libc : new CRuntime(path);
  }

  /** On Windows, the file of the library's C runtime, unless that is the system's. */
  #runtimePath(): string | undefined {
    const { path, handle } = this.#open();
    return IS_WINDOWS && handle !== null ? cRuntimeOf(path, handle) : undefined;
  }

  #function(symbol: string, signature: NativeSignature): AnyFunction {
    const { variadicFrom, async, since } = signature;
    if (variadicFrom !== undefined || async) {
      // This route needs no open resource, and tells a variadic callee how many floats it has.
      return functionAt(this.#address(symbol, since), signature);
    }
    const { native, wrap } = lowerCall(signature);
    return wrap(this.#require(symbol, native, since) as AnyFunction);
  }

  #address(symbol: string, since?: string): Deno.PointerObject {
    this.#require(symbol, { parameters: [], result: "void" }, since);
    return this.#load(symbol, { type: "pointer" }) as Deno.PointerObject;
  }

  #require(
    symbol: string,
    definition: Deno.ForeignFunction,
    since?: string,
  ): unknown {
    const found = this.#load(symbol, definition);
    if (found === null) throw this.missing(symbol, since);
    return found;
  }

  #load(
    symbol: string,
    definition: Deno.ForeignFunction | Deno.ForeignStatic,
  ): unknown {
    const { path, handle } = this.#open();
    const symbols = { [symbol]: { ...definition, optional: true } };
    const resource = Deno.dlopen(path, symbols);
    // Deno's function has its own copy of all but the code, which `handle` keeps loaded.
    if (handle !== null) resource.close();
    const found = resource.symbols[symbol];
    if (found !== null || !IS_WINDOWS || handle === null) return found;
    // Elsewhere the loader also looks in what a library needs, so specs declare `free`.
    return bind(symbols, this.#runtimePath())[symbol];
  }

  #open(): OpenLibrary {
    trackLeaksIfAsked();
    return this.#opened ??= openLibrary(this.#options);
  }
}

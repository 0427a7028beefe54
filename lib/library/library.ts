/** A shared library that opens at the first call, and binds each symbol at its own. */

import { readVariable } from "../environment.ts";
import {
  LibraryLoadError,
  type LoadAttempt,
  MissingSymbolError,
  wrongKind,
} from "../errors.ts";
import { Cell } from "../lifetime/cell.ts";
import { trackLeaksIfAsked } from "../lifetime/leaks.ts";
import { nativeRegion, type Region } from "../memory/memory.ts";
import { lowerCall } from "./abi.ts";
import { pinLibrary } from "./libc.ts";
import type { AnyFunction, Bound, NativeSignature } from "./native.ts";
import {
  advice,
  candidates,
  type LibraryOptions,
  pathVariable,
} from "./search.ts";

/** The C library behind a binding. */
export class Library {
  readonly #options: LibraryOptions;
  readonly #variables = new Map<string, Region>();
  #path: string | undefined;
  /** Whether it stays loaded without a Deno resource, which a test would report as a leak. */
  #pinned = false;

  /** Opens nothing yet. */
  constructor(options: LibraryOptions) {
    this.#options = options;
  }

  /** The file name or path that the library was opened by. Asking opens it. */
  get path(): string {
    return this.#path ??= this.#open();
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
          const value = this.#function(
            signatures[key].name ?? key,
            signatures[key],
          );
          Object.defineProperty(prototype, key, { value, configurable: false });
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

  #function(symbol: string, signature: NativeSignature): AnyFunction {
    const { variadic, async } = signature;
    if (
      variadic && Deno.build.os === "darwin" && Deno.build.arch === "aarch64"
    ) {
      throw new TypeError(
        `${symbol} is variadic, and Deno cannot pass variadic arguments correctly on Apple arm64`,
      );
    }
    const { native, wrap } = lowerCall(signature);
    if (!variadic && !async) {
      return wrap(this.#require(symbol, native) as AnyFunction);
    }
    // This route needs no open resource, and tells a variadic callee how many floats it has.
    const target = new Deno.UnsafeFnPointer<Deno.ForeignFunction>(
      this.#address(symbol) as never,
      { ...native, nonblocking: async ?? false },
    );
    return wrap(target.call.bind(target) as AnyFunction);
  }

  #address(symbol: string): Deno.PointerObject {
    this.#require(symbol, { parameters: [], result: "void" });
    return this.#load(symbol, { type: "pointer" }) as Deno.PointerObject;
  }

  #require(symbol: string, definition: Deno.ForeignFunction): unknown {
    const found = this.#load(symbol, definition);
    if (found === null) throw new MissingSymbolError(symbol, this.path);
    return found;
  }

  #load(
    symbol: string,
    definition: Deno.ForeignFunction | Deno.ForeignStatic,
  ): unknown {
    const resource = Deno.dlopen(this.path, {
      [symbol]: { ...definition, optional: true },
    });
    if (this.#pinned) resource.close();
    return resource.symbols[symbol];
  }

  #open(): string {
    trackLeaksIfAsked();
    const { name } = this.#options;
    const { os } = Deno.build;
    const attempts: LoadAttempt[] = [];
    let denied: unknown;
    for (
      const path of candidates(
        this.#options,
        os,
        readVariable(pathVariable(name)),
      )
    ) {
      try {
        const resource = Deno.dlopen(path, {});
        this.#pinned = pinLibrary(path);
        if (this.#pinned) resource.close();
        return path;
      } catch (error) {
        if (error instanceof Deno.errors.NotCapable) denied ??= error;
        else {attempts.push({
            path,
            reason: (error as Error).message.replace(
              /^(Could not open library: )+/,
              "",
            ),
          });}
      }
    }
    if (attempts.length === 0) throw denied;
    throw new LibraryLoadError(name, attempts, advice(this.#options, os));
  }
}

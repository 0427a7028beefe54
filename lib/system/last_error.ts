/** Windows' `GetLastError`. Elsewhere `errno` stands in, as it does in portable C. */

import { hasWholePermission } from "../base/environment.ts";
import { bind, describeErrno, errnoCell } from "./libc.ts";

const IS_WINDOWS = Deno.build.os === "windows";

/** Where a 64-bit thread's environment block has the value. */
const LAST_ERROR_OFFSET = 0x68;

/** The value in place: a call to `GetLastError` could come after one of V8's that resets it. */
function locate(): Uint32Array {
  const { NtQueryInformationThread } = bind({
    NtQueryInformationThread: {
      parameters: ["isize", "i32", "buffer", "u32", "pointer"],
      result: "i32",
    },
  }, "ntdll.dll");
  const thisThread = -2n;
  const basics = new BigUint64Array(6);
  NtQueryInformationThread(thisThread, 0, basics, basics.byteLength, null);
  const block = Deno.UnsafePointer.create(basics[1])!;
  return new Uint32Array(
    Deno.UnsafePointerView.getArrayBuffer(block, 4, LAST_ERROR_OFFSET),
  );
}

let cell: Uint32Array | Int32Array | undefined;

/** This thread's last error: `clear()` comes right before a call, and `read()` right after. */
export const lastError: { clear(): void; read(): number } = {
  clear(): void {
    (cell ??= IS_WINDOWS ? locate() : errnoCell())[0] = 0;
  },
  read(): number {
    return (cell ??= IS_WINDOWS ? locate() : errnoCell())[0];
  },
};

/**
 * Runs `action`, which loads something, and so resets Windows' last error. A program may
 * be about to ask for that, with a function that it has not called before.
 */
export function keepingLastError<T>(action: () => T): T {
  if (!IS_WINDOWS || (cell === undefined && !hasWholePermission())) {
    return action();
  }
  const before = lastError.read();
  const result = action();
  cell![0] = before;
  return result;
}

const FROM_SYSTEM = 0x1000;
const IGNORE_INSERTS = 0x200;

/** The system's words for a last error, if it has any. */
export function describeLastError(code: number): string | null {
  if (!IS_WINDOWS) return describeErrno(code);
  const { FormatMessageW } = bind({
    FormatMessageW: {
      parameters: ["u32", "pointer", "u32", "u32", "buffer", "u32", "pointer"],
      result: "u32",
    },
  }, "kernel32.dll");
  const text = new Uint16Array(1024);
  const flags = FROM_SYSTEM | IGNORE_INSERTS;
  const length = FormatMessageW(flags, null, code, 0, text, text.length, null);
  return String.fromCharCode(...text.subarray(0, length))
    .replace(/\.?\s*$/, "") || null;
}

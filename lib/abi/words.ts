/** Moves the words of a struct that is passed by value to and from its memory. */

import type { Block, Memory } from "../lifetime/memory.ts";
import type { Struct } from "./structs.ts";

const spill = new Uint8Array(8);
const spillView = new DataView(spill.buffer);

/** The last bytes of `block`, from `at`, filled up to a word. */
function tail({ bytes }: Block, at: number): DataView {
  spill.fill(0).set(bytes.subarray(at));
  return spillView;
}

function loadFloat({ block }: Memory, at: number): number {
  return at + 8 > block.bytes.length
    ? tail(block, at).getFloat64(0, true)
    : block.view.getFloat64(at, true);
}

function loadInteger({ block }: Memory, at: number): bigint {
  return at + 8 > block.bytes.length
    ? tail(block, at).getBigUint64(0, true)
    : block.view.getBigUint64(at, true);
}

/** What reads the word at `offset` of a struct; or all its `size` bytes, if `type` is a struct. */
export function loader(
  type: Deno.NativeResultType,
  size: number,
  offset: number = 0,
): (struct: Struct) => unknown {
  if (type === "f64") {
    return (struct) => loadFloat(struct.$memory, struct.$offset + offset);
  }
  if (typeof type !== "object") {
    return (struct) => loadInteger(struct.$memory, struct.$offset + offset);
  }
  return ({ $memory: { block }, $offset: at }) => {
    const bytes = new Uint8Array(Math.ceil(size / 8) * 8);
    bytes.set(block.bytes.subarray(at + offset, at + offset + size));
    return bytes;
  };
}

/** Stores what was loaded in a new struct, which always has room for whole words. */
export function store(
  struct: Struct,
  size: number,
  value: unknown,
  offset: number = 0,
): void {
  const { view, bytes } = struct.$memory.block;
  const at = struct.$offset + offset;
  if (typeof value === "number") view.setFloat64(at, value, true);
  else if (typeof value === "bigint") view.setBigUint64(at, value, true);
  else if (value instanceof Uint8Array) {
    bytes.set(value.length > size ? value.subarray(0, size) : value, at);
  }
}

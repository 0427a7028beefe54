/** Stands between C and a worker's callback, and answers in its place once the worker has ended. */

import { atThreadExit, CODE_SIZE, mapCode } from "../system/code_pages.ts";
import { GATE_SIZE, gateCode, Part } from "./gate_code.ts";

/** What a gate gives C when it turns a call away. */
export interface Answer {
  /** The result type, in Deno's terms. */
  readonly type: Deno.NativeResultType;
  /** The result. A struct is all zeros instead. */
  readonly value: unknown;
  /** The size of a struct that is returned in memory, else 0. */
  readonly size: number;
}

/** Whether gates are in use. The main thread does without, as does a system that refuses them. */
let isGuarded = "WorkerGlobalScope" in globalThis;

/** The word that names this thread until it ends. */
let owner: Deno.PointerObject | undefined;

const idle: Gate[] = [];

/** A C function pointer that stays valid for as long as the process runs. */
export class Gate {
  private constructor(
    readonly pointer: Deno.PointerObject,
    private readonly data: DataView,
  ) {}

  /**
   * A gate before `target`, or `null` where there are none. If it `isLocal`, only this
   * thread gets through.
   */
  static before(
    target: Deno.PointerObject,
    answer: () => Answer,
    isLocal: boolean,
  ): Gate | null {
    if (isGuarded && idle.length === 0) isGuarded = Gate.#addPage();
    const gate = idle.pop();
    if (gate === undefined) return null;
    const { data } = gate;
    const { type, value, size } = answer();
    data.setBigUint64(Part.owner, Deno.UnsafePointer.value(owner!), true);
    data.setBigUint64(Part.target, Deno.UnsafePointer.value(target), true);
    data.setBigUint64(Part.failure, bitsOf(type, value), true);
    data.setUint32(Part.resultSize, size, true);
    data.setUint8(Part.isLocal, Number(isLocal));
    data.setUint8(Part.missed, 0);
    return gate;
  }

  /** The first place of a page has the two routines that set and clear `owner`. */
  static #addPage(): boolean {
    const { claim, disown, gate } = gateCode(CODE_SIZE);
    const code = new Uint8Array(CODE_SIZE);
    code.set(claim);
    code.set(disown, GATE_SIZE / 2);
    for (let at = GATE_SIZE; at < CODE_SIZE; at += GATE_SIZE) {
      code.set(gate, at);
    }
    const page = mapCode(code);
    if (page === null) return false;
    const inPage = (at: number) => Deno.UnsafePointer.offset(page, at)!;
    if (owner === undefined) {
      owner = inPage(CODE_SIZE);
      const signature = { parameters: ["pointer"], result: "void" } as const;
      new Deno.UnsafeFnPointer<typeof signature>(page as never, signature)
        .call(owner);
      if (!atThreadExit(inPage(GATE_SIZE / 2), owner)) return false;
    }
    const data = Deno.UnsafePointerView.getArrayBuffer(
      inPage(CODE_SIZE),
      CODE_SIZE,
    );
    for (let at = GATE_SIZE; at < CODE_SIZE; at += GATE_SIZE) {
      idle.push(new Gate(inPage(at), new DataView(data, at, GATE_SIZE)));
    }
    return true;
  }

  /** Whether a call was turned away since this was last asked. */
  takeMissed(): boolean {
    if (this.data.getUint8(Part.missed) === 0) return false;
    this.data.setUint8(Part.missed, 0);
    return true;
  }

  /** Frees it for another target. */
  close(): void {
    idle.push(this);
  }
}

/** What a register holds for `value`. */
function bitsOf(type: Deno.NativeResultType, value: unknown): bigint {
  const word = new BigUint64Array(1);
  if (type === "f32") new Float32Array(word.buffer)[0] = Number(value);
  else if (type === "f64") new Float64Array(word.buffer)[0] = Number(value);
  else if (type === "pointer") {
    word[0] = Deno.UnsafePointer.value(value as Deno.PointerValue);
  } else if (type !== "void") word[0] = BigInt(value as number | bigint);
  return word[0];
}

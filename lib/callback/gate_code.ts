/**
 * The machine code of a gate. Once a worker has ended, none of its JavaScript can
 * answer C, and Deno has freed its function pointers.
 */

/** The room for one gate's code, and for its data. */
export const GATE_SIZE = 128;

/** Where a gate's data has each part. */
export const Part = {
  /** The address of a word that names the worker's thread, and is 0 once that has ended. */
  owner: 0,
  /** Deno's function pointer. */
  target: 8,
  /** The bits to return in its place. */
  failure: 16,
  /** The size of a result that is returned in memory, to be zeroed. */
  resultSize: 24,
  /** Whether other threads are turned away even while the worker lives. */
  isLocal: 28,
  /** Set when a call is turned away. */
  missed: 29,
} as const;

/** Three routines, each of which may be put anywhere. */
export interface GateCode {
  /** `void (void **owner)`: names the calling thread. */
  readonly claim: Uint8Array;
  /** `void (void **owner)`: stores 0. */
  readonly disown: Uint8Array;
  /** Jumps to the target with the arguments untouched, or returns the failure value. */
  readonly gate: Uint8Array;
}

/** The code for this machine. A gate's data lies `distance` bytes after its code. */
export function gateCode(distance: number): GateCode {
  return Deno.build.arch === "aarch64" ? arm64(distance) : x64(distance);
}

function bytes(...instructions: string[]): Uint8Array {
  const pairs = instructions.join("").match(/../g)!;
  return Uint8Array.from(pairs, (pair) => parseInt(pair, 16));
}

function words(...instructions: number[]): Uint8Array {
  return new Uint8Array(Uint32Array.from(instructions).buffer);
}

function x64(distance: number): GateCode {
  const { os } = Deno.build;
  const isWindows = os === "windows";
  // Each thread has its own address in fs:0, gs:0 or gs:0x30.
  const segment = isWindows || os === "darwin" ? "65" : "64";
  const self = isWindows ? "30000000" : "00000000";
  const store = isWindows ? "4c8911" : "4c8917"; // mov [first argument], r10
  const gate = bytes(
    "4c8d1d00000000", // lea r11, [data]
    "4d8b13", // mov r10, [r11 + owner]
    "4d8b12", // mov r10, [r10]
    "4d85d2", // test r10, r10
    "7416", // jz shut
    "41807b1c00", // cmp byte [r11 + isLocal], 0
    "740b", // je pass
    `${segment}4c3b1425${self}`, // cmp r10, this thread
    "7504", // jne shut
    "41ff6308", // pass: jmp [r11 + target]
    "498b4310", // shut: mov rax, [r11 + failure]
    "66480f6ec0", // movq xmm0, rax
    "31d2", // xor edx, edx
    "0f57c9", // xorps xmm1, xmm1
    "458b5318", // mov r10d, [r11 + resultSize]
    "41c6431d01", // mov byte [r11 + missed], 1
    "4585d2", // test r10d, r10d
    "740e", // jz done
    isWindows ? "4889c8" : "4889f8", // mov rax, first argument
    "42c64410ff00", // zero: mov byte [rax + r10 - 1], 0
    "41ffca", // dec r10d
    "75f5", // jnz zero
    "c3", // done: ret
  );
  new DataView(gate.buffer).setInt32(3, distance - 7, true);
  return {
    claim: bytes(`${segment}4c8b1425${self}`, store, "c3"), // mov r10, this thread
    disown: bytes("4531d2", store, "c3"), // xor r10d, r10d
    gate,
  };
}

function arm64(distance: number): GateCode {
  const { os } = Deno.build;
  const thisThread = [
    // mov x9, x18; mrs x9, tpidrro_el0; or mrs x9, tpidr_el0
    os === "windows" ? 0xaa1203e9 : os === "darwin" ? 0xd53bd069 : 0xd53bd049,
    0x927df129, // and x9, x9, ~7: macOS may have the processor's number there
  ];
  const ret = 0xd65f03c0;
  return {
    claim: words(...thisThread, 0xf9000009, ret), // str x9, [x0]
    disown: words(0xf900001f, ret), // str xzr, [x0]
    gate: words(
      0x10000010 | distance / 4 << 5, // adr x16, data
      0xf9400211, // ldr x17, [x16, owner]
      0xf9400231, // ldr x17, [x17]
      0xb4000131, // cbz x17, shut
      0x39407209, // ldrb w9, [x16, isLocal]
      0x340000a9, // cbz w9, pass
      ...thisThread,
      0xeb11013f, // cmp x9, x17
      0x54000061, // b.ne shut
      0xf9400611, // pass: ldr x17, [x16, target]
      0xd61f0220, // br x17
      0xf9400a00, // shut: ldr x0, [x16, failure]
      0xd2800001, // mov x1, 0
      0x9e670000, // fmov d0, x0
      0x9e6703e1, // fmov d1, xzr
      0x9e6703e2, // fmov d2, xzr
      0x9e6703e3, // fmov d3, xzr
      0xb9401a09, // ldr w9, [x16, resultSize]
      0x5280002a, // mov w10, 1
      0xd5033bbf, // dmb ish
      0x3900760a, // strb w10, [x16, missed]
      0x34000089, // zero: cbz w9, done
      0x51000529, // sub w9, w9, 1
      0x3829691f, // strb wzr, [x8, x9]
      0x17fffffd, // b zero
      ret, // done
    ),
  };
}

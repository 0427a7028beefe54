/** Sample data and small tools that the LZ4 tests share. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Lz4Error, type Lz4ErrorCode } from "../../../bindings/lz4/mod.ts";

/** The bytes that a hexadecimal text spells. */
export function hex(text: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(Buffer.from(text.replaceAll(" ", ""), "hex"));
}

/** The UTF-8 of `text`. */
export function utf8(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}

/** The pieces, joined. */
export function concat(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  return new Uint8Array(Buffer.concat(pieces));
}

function generator(seed: number): () => number {
  let state = seed;
  return () => (state = Math.imul(state, 1664525) + 1013904223 | 0) >>> 8;
}

/** Bytes that do not compress; the same for the same seed. */
export function noise(length: number, seed = 1): Uint8Array<ArrayBuffer> {
  const next = generator(seed);
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; at++) bytes[at] = next() >>> 16;
  return bytes;
}

/** Made-up words, which compress to about half; the same for the same seed. */
export function prose(length: number, seed = 1): Uint8Array<ArrayBuffer> {
  const letters = noise(4096).map((byte) => 97 + byte % 26);
  const next = generator(seed);
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length;) {
    const word = next() % (1 + next() % 400);
    for (let letter = 0; letter < 3 + word % 8; letter++) {
      bytes[at++] = letters[word * 10 + letter];
    }
    bytes[at++] = 32;
  }
  return bytes;
}

/** Compares without the diff, which for megabytes takes minutes. */
export function assertBytes(actual: Uint8Array, expected: Uint8Array): void {
  assert.equal(actual.length, expected.length);
  assert.ok(Buffer.compare(actual, expected) === 0, "the bytes differ");
}

/** A validator for `assert.throws` and `assert.rejects`. */
export function lz4Error(
  code: Lz4ErrorCode,
  message = /LZ4/,
): (error: unknown) => true {
  return (error) => {
    if (!(error instanceof Lz4Error)) throw error;
    assert.equal(error.name, "Lz4Error");
    assert.equal(error.code, code, error.message);
    assert.match(error.message, message);
    return true;
  };
}

/** Cuts `bytes` into chunks whose lengths cycle through `lengths`. */
export function cut(bytes: Uint8Array, lengths: number[]): Uint8Array[] {
  const chunks = [];
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    chunks.push(bytes.subarray(at, at += lengths[turn % lengths.length]));
  }
  return chunks;
}

/** Sends `chunks` through `stream`, and returns all that comes out. */
export async function pump<Chunk>(
  chunks: Chunk[],
  stream: ReadableWritablePair<Uint8Array, Chunk>,
): Promise<Uint8Array<ArrayBuffer>> {
  const output = ReadableStream.from(chunks).pipeThrough(stream);
  return concat(await Array.fromAsync(output));
}

/** Runs a program to its end with `input` on its standard input. */
export async function run(
  program: string,
  args: string[],
  input: Uint8Array = new Uint8Array(0),
): Promise<{ code: number; stdout: Uint8Array; stderr: string }> {
  const child = new Deno.Command(program, {
    args,
    env: { NO_COLOR: "1" },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const [{ code, stdout, stderr }] = await Promise.all([
    child.output(),
    // A program may exit without reading; its status then tells the story.
    ReadableStream.from([input]).pipeTo(child.stdin).catch(() => {}),
  ]);
  return { code, stdout, stderr: new TextDecoder().decode(stderr) };
}

/** Runs the `lz4` command, which must succeed, and returns its output. */
export async function lz4(
  args: string[],
  input?: Uint8Array,
): Promise<Uint8Array> {
  const { code, stdout, stderr } = await run("lz4", ["-c", ...args], input);
  assert.equal(code, 0, stderr);
  return stdout;
}

/**
 * Compresses and decompresses files and pipes, in the `lz4` command's format.
 *
 *     deno run --allow-ffi --allow-read --allow-write examples/lz4.ts notes.txt
 *     deno run --allow-ffi examples/lz4.ts -d < notes.txt.lz4
 */

import { parseArgs } from "node:util";
import {
  Lz4CompressionStream,
  Lz4DecompressionStream,
} from "../bindings/lz4/mod.ts";

const USAGE = `Usage: lz4.ts [-d] [--level 1..12] [INPUT [OUTPUT]]
"-" or no name means the standard input or output.
OUTPUT defaults to INPUT with .lz4 added, or with -d removed.`;

const READ_SIZE = 2 ** 21;

interface Job {
  readonly input: string;
  readonly output: string;
  readonly coder: ReadableWritablePair<Uint8Array, Uint8Array>;
}

function parse(args: string[]): Job | "help" {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      decompress: { type: "boolean", short: "d", default: false },
      level: { type: "string", default: "1" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return "help";
  if (positionals.length > 2) throw new Error("too many file names");
  const [input = "-", output = outputFor(input, values.decompress)] =
    positionals;
  if (output === "-" && !values.decompress && Deno.stdout.isTerminal()) {
    throw new Error("compressed data is not written to a terminal");
  }
  const coder = values.decompress
    ? new Lz4DecompressionStream()
    : new Lz4CompressionStream({ level: Number(values.level) });
  return { input, output, coder };
}

function outputFor(input: string, decompress: boolean): string {
  if (input === "-") return "-";
  if (!decompress) return `${input}.lz4`;
  if (input.endsWith(".lz4")) return input.slice(0, -".lz4".length);
  throw new Error(`${input} does not end in .lz4, so name the output`);
}

/** Shows how much of `size` bytes is read, if a terminal is watching. */
class Progress {
  readonly #isWatched = Deno.stderr.isTerminal();
  #total = 0;
  #shownAt = -Infinity;

  constructor(readonly size: number) {}

  add(length: number): void {
    this.#total += length;
    if (performance.now() - this.#shownAt < 100) return;
    this.#shownAt = performance.now();
    const percent = Math.floor(100 * this.#total / this.size);
    const share = this.size > 0 ? ` (${percent}%)` : "";
    this.#show(`${(this.#total / 1e6).toFixed(1)} MB read${share}`);
  }

  [Symbol.dispose](): void {
    this.#show("");
  }

  #show(text: string): void {
    if (!this.#isWatched) return;
    Deno.stderr.writeSync(new TextEncoder().encode(`\r${text}\x1b[K`));
  }
}

/**
 * Does what `file.readable.pipeTo(writable)` does, only faster: two large
 * buffers take turns, one being filled while the other is coded.
 */
async function feed(
  file: Pick<Deno.FsFile, "read">,
  writable: WritableStream<Uint8Array>,
  progress: Progress,
): Promise<void> {
  const writer = writable.getWriter();
  let [full, spare] = [new Uint8Array(READ_SIZE), new Uint8Array(READ_SIZE)];
  let length = await file.read(full);
  while (length !== null) {
    progress.add(length);
    [length] = await Promise.all([
      file.read(spare),
      writer.write(full.subarray(0, length)),
    ]);
    [full, spare] = [spare, full];
  }
  await writer.close();
}

async function convert({ input, output, coder }: Job): Promise<void> {
  using file = input === "-" ? undefined : await Deno.open(input);
  using progress = new Progress((await file?.stat())?.size ?? 0);
  const target = output === "-"
    ? Deno.stdout
    : await Deno.open(output, { write: true, createNew: true });
  try {
    await Promise.all([
      feed(file ?? Deno.stdin, coder.writable, progress),
      coder.readable.pipeTo(target.writable),
    ]);
  } catch (error) {
    if (output !== "-") await Deno.remove(output);
    throw error;
  }
}

function fail(error: unknown, status: 1 | 2): never {
  console.error(`lz4: ${error instanceof Error ? error.message : error}`);
  if (status === 2) console.error(USAGE);
  Deno.exit(status);
}

let job: Job | "help";
try {
  job = parse(Deno.args);
} catch (error) {
  fail(error, 2);
}
if (job === "help") console.log(USAGE);
else await convert(job).catch((error) => fail(error, 1));

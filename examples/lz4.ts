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

/** Reading much at a time saves a trip to the I/O thread for every 64 KiB. */
const READ_SIZE = 2 ** 20;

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

/** Reads `file` to its end, showing how far it is if a terminal is watching. */
async function* readWithProgress(
  file: Pick<Deno.FsFile, "read">,
  size: number,
): AsyncGenerator<Uint8Array> {
  const isWatched = Deno.stderr.isTerminal();
  const show = (text: string) =>
    Deno.stderr.writeSync(new TextEncoder().encode(`\r${text}\x1b[K`));
  let total = 0;
  let shownAt = -Infinity;
  try {
    while (true) {
      const buffer = new Uint8Array(READ_SIZE);
      const length = await file.read(buffer);
      if (length === null) return;
      total += length;
      if (isWatched && performance.now() - shownAt > 100) {
        shownAt = performance.now();
        const share = size > 0 ? ` (${Math.floor(100 * total / size)}%)` : "";
        show(`${(total / 1e6).toFixed(1)} MB read${share}`);
      }
      yield buffer.subarray(0, length);
    }
  } finally {
    if (isWatched) show("");
  }
}

async function convert({ input, output, coder }: Job): Promise<void> {
  using file = input === "-" ? undefined : await Deno.open(input);
  const size = (await file?.stat())?.size ?? 0;
  const target = output === "-"
    ? Deno.stdout
    : await Deno.open(output, { write: true, createNew: true });
  try {
    await ReadableStream.from(readWithProgress(file ?? Deno.stdin, size))
      .pipeThrough(coder)
      .pipeTo(target.writable);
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

/**
 * Joins a writable and a readable stream through a coder.
 *
 * A `TransformStream` will not do: it applies backpressure only between input
 * chunks, and one chunk may be huge or expand 255 times.
 */

type Bytes = Uint8Array<ArrayBuffer>;

/** Turns input chunks into output, doing the work only as the output is taken. */
export interface Coder<Input> {
  /** The output for one chunk. */
  write(chunk: Input): Iterable<Bytes>;
  /** The output for the end of the input. */
  end(): Iterable<Bytes>;
  /** Frees native memory. It may be called twice, or with output untaken. */
  release(): void;
}

/** Output may run this many bytes ahead, so that coding overlaps with I/O. */
const READ_AHEAD = 2 ** 20;

/** What a queued chunk costs beyond its bytes. */
const CHUNK_OVERHEAD = 256;

/** The two ends, with errors and cancellation passed between them. */
export class StreamPair<Input> {
  readonly readable: ReadableStream<Bytes>;
  readonly writable: WritableStream<Input>;
  readonly #coder: Coder<Input>;
  #output!: ReadableStreamDefaultController<Bytes>;
  #input!: WritableStreamDefaultController;
  #stopped: { readonly reason: unknown } | undefined;
  #wake: (() => void) | undefined;

  constructor(coder: Coder<Input>) {
    this.#coder = coder;
    this.readable = new ReadableStream<Bytes>({
      start: (controller) => void (this.#output = controller),
      pull: () => this.#pull(),
      cancel: (reason) => {
        this.#stop(reason);
        this.#input.error(reason);
      },
    }, {
      highWaterMark: READ_AHEAD,
      size: (chunk) => chunk.length + CHUNK_OVERHEAD,
    });
    this.writable = new WritableStream<Input>({
      start: (controller) => {
        this.#input = controller;
        // The sink's own abort() would wait for a write that waits for a reader.
        const { signal } = controller;
        signal.addEventListener("abort", () => {
          this.#stop(signal.reason);
          this.#output.error(signal.reason);
        });
      },
      write: (chunk) => this.#send(() => coder.write(chunk)),
      close: async () => {
        await this.#send(() => coder.end());
        coder.release();
        this.#output.close();
      },
    });
  }

  async #send(produce: () => Iterable<Bytes>): Promise<void> {
    try {
      for (const piece of produce()) {
        this.#output.enqueue(piece);
        while (!this.#stopped && this.#output.desiredSize! <= 0) {
          await new Promise<void>((resolve) => this.#wake = resolve);
        }
        if (this.#stopped) throw this.#stopped.reason;
      }
    } catch (error) {
      this.#stop(error);
      this.#pull();
      throw error;
    }
  }

  #pull(): void {
    this.#wake?.();
    // Erroring a stream empties its queue, so good output is delivered first.
    if (this.#stopped && this.#output.desiredSize === READ_AHEAD) {
      this.#output.error(this.#stopped.reason);
    }
  }

  #stop(reason: unknown): void {
    this.#stopped ??= { reason };
    this.#coder.release();
    this.#wake?.();
  }
}

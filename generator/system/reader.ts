/** Reads little-endian binary data. */

/** A position in some bytes. Each read moves it on. */
export class Reader {
  constructor(readonly bytes: Uint8Array, public offset: number = 0) {}

  /** Another reader of the same bytes. */
  at(offset: number): Reader {
    return new Reader(this.bytes, offset);
  }

  /** The next `length` bytes. */
  take(length: number): Uint8Array {
    if (this.offset + length > this.bytes.length) {
      throw new RangeError("the data is cut short");
    }
    return this.bytes.subarray(this.offset, this.offset += length);
  }

  /** An unsigned integer of `size` bytes. */
  bigint(size: number): bigint {
    return this.take(size)
      .reduceRight((value, byte) => value << 8n | BigInt(byte), 0n);
  }

  /** The same, for one that is known to be small. */
  uint(size: number): number {
    return this.take(size).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  /** An integer in LEB128. */
  leb(signed: boolean = false): number {
    let value = 0n;
    for (let bits = 7;; bits += 7) {
      const byte = this.uint(1);
      value |= BigInt(byte & 0x7f) << BigInt(bits - 7);
      if (byte < 0x80) {
        return Number(signed ? BigInt.asIntN(bits, value) : value);
      }
    }
  }

  /** A text that ends at a NUL, or else fills a field of `size` bytes. */
  text(size?: number): string {
    const field = this.take(
      size ?? Math.max(1, this.bytes.indexOf(0, this.offset) + 1 - this.offset),
    );
    const end = field.indexOf(0);
    return new TextDecoder().decode(end < 0 ? field : field.subarray(0, end));
  }
}

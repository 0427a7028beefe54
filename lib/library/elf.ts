/** Reads the dynamic section of a 64-bit ELF object that glibc has loaded. */

/** The tags of the entries that are read. */
const Tag = {
  NEEDED: 1,
  PLTRELSZ: 2,
  HASH: 4,
  STRTAB: 5,
  SYMTAB: 6,
  RELA: 7,
  RELASZ: 8,
  JMPREL: 23,
  GNU_HASH: 0x6ffffef5,
} as const;

const SYMBOL_SIZE = 24;
const RELOCATION_SIZE = 24;

/** A word that the loader fills with a symbol's address. */
export interface Relocation {
  /** The address of the word. */
  readonly at: number;
  /** The processor's number for how it is filled. */
  readonly type: number;
  /** The address of the symbol's name. */
  readonly name: number;
  /** What is added to the symbol's address. */
  readonly addend: number;
}

function pointerTo(address: number): Deno.PointerObject {
  return Deno.UnsafePointer.create(BigInt(address))!;
}

/** The memory at `address`, as 32-bit words. */
export function wordsAt(address: number, count: number): Uint32Array {
  return new Uint32Array(
    Deno.UnsafePointerView.getArrayBuffer(pointerTo(address), count * 4),
  );
}

/** The text at `address`. */
export function textAt(address: number): string {
  return Deno.UnsafePointerView.getCString(pointerTo(address));
}

/** A program or library in memory. Addresses are numbers, which hold every one that Linux gives out. */
export class ElfObject {
  /** The addresses of the names of the libraries that it needs. */
  readonly needed: number[];
  readonly #base: number;
  readonly #entries = new Map<number, number>();

  /** A handle of glibc's `dlopen` is the object's `struct link_map`. */
  constructor(handle: Deno.PointerObject) {
    const map = new Deno.UnsafePointerView(handle);
    this.#base = Number(map.getBigUint64(0));
    const section = new Deno.UnsafePointerView(map.getPointer(16)!);
    const needed: number[] = [];
    for (let at = 0, tag; (tag = section.getUint32(at)) !== 0; at += 16) {
      const value = Number(section.getBigUint64(at + 8));
      if (tag === Tag.NEEDED) needed.push(value);
      else this.#entries.set(tag, value);
    }
    this.needed = needed.map((offset) => this.#table(Tag.STRTAB) + offset);
  }

  /** The addresses of the names of the symbols that it defines. */
  exports(): number[] {
    const strings = this.#table(Tag.STRTAB);
    const count = this.#symbolCount();
    const symbols = wordsAt(this.#table(Tag.SYMTAB), count * SYMBOL_SIZE / 4);
    const names: number[] = [];
    for (let at = 0; at < symbols.length; at += SYMBOL_SIZE / 4) {
      const section = symbols[at + 1] >>> 16;
      if (section !== 0) names.push(strings + symbols[at]);
    }
    return names;
  }

  /** Its uses of symbols. */
  *relocations(): Generator<Relocation> {
    const tables = [[Tag.RELA, Tag.RELASZ], [Tag.JMPREL, Tag.PLTRELSZ]];
    for (const [table, size] of tables) {
      const bytes = this.#entries.get(size);
      if (!bytes) continue;
      const words = wordsAt(this.#table(table), bytes / 4);
      for (let at = 0; at < words.length; at += RELOCATION_SIZE / 4) {
        const symbol = words[at + 3];
        if (symbol === 0) continue;
        const entry = this.#table(Tag.SYMTAB) + symbol * SYMBOL_SIZE;
        yield {
          at: this.#base + words[at] + words[at + 1] * 2 ** 32,
          type: words[at + 2],
          name: this.#table(Tag.STRTAB) + wordsAt(entry, 1)[0],
          addend: words[at + 4] | 0,
        };
      }
    }
  }

  /** The loader turns offsets into addresses, unless the section is read-only. */
  #table(tag: number): number {
    const value = this.#entries.get(tag)!;
    return value < this.#base ? this.#base + value : value;
  }

  /** Only a hash table tells; GNU's ends with the chain of its highest bucket. */
  #symbolCount(): number {
    if (this.#entries.has(Tag.HASH)) {
      return wordsAt(this.#table(Tag.HASH), 2)[1];
    }
    const table = this.#table(Tag.GNU_HASH);
    const [bucketCount, first, filterSize] = wordsAt(table, 3);
    const buckets = table + 16 + filterSize * 8;
    const chains = buckets + (bucketCount - first) * 4;
    let last = Math.max(...wordsAt(buckets, bucketCount));
    if (last === 0) return first;
    while ((wordsAt(chains + last * 4, 1)[0] & 1) === 0) last++;
    return last + 1;
  }
}

/** Finds the sections of a 64-bit, little-endian object file: ELF, Mach-O or COFF. */

import { Reader } from "./reader.ts";

/** The contents of sections, by their names without leading `.` or `__`. */
export type Sections = ReadonlyMap<string, Uint8Array>;

const ELF_MAGIC = 0x464c457f;
const ELF_64_LITTLE = 0x0102;
const ELF_RELA = 4;
const MACH_O_MAGIC = 0xfeedfacf;
const MACH_O_SEGMENT = 0x19;
const COFF_MACHINES = [0x8664, 0xaa64];

/** The sections of `bytes`. Throws a `RangeError` if it is no such file. */
export function readSections(bytes: Uint8Array): Sections {
  const file = new Reader(bytes);
  const magic = file.uint(4);
  if (magic === ELF_MAGIC && file.uint(2) === ELF_64_LITTLE) return elf(file);
  if (magic === MACH_O_MAGIC) return machO(file);
  if (COFF_MACHINES.includes(magic & 0xffff)) return coff(file);
  throw new RangeError("it is not a 64-bit ELF, Mach-O or COFF object");
}

function slice({ bytes }: Reader, start: number, size: number): Uint8Array {
  return bytes.subarray(start, start + size);
}

function elf(file: Reader): Sections {
  const table = file.at(0x28).uint(8);
  const headers = Array.from({ length: file.at(0x3c).uint(2) }, (_, index) => {
    const field = (offset: number, size: number): number =>
      file.at(table + index * 64 + offset).uint(size);
    return {
      name: field(0, 4),
      type: field(4, 4),
      data: slice(file, field(24, 8), field(32, 8)),
      link: field(40, 4),
      info: field(44, 4),
    };
  });
  const names = new Reader(headers[file.at(0x3e).uint(2)].data);
  const nameOf = (index: number): string =>
    names.at(headers[index].name).text().slice(1);
  for (const { type, data, link, info } of headers) {
    if (type === ELF_RELA && nameOf(info) === "debug_info") {
      relocate(headers[info].data, data, headers[link].data);
    }
  }
  return new Map(headers.map(({ data }, index) => [nameOf(index), data]));
}

/** Fills in offsets into other sections. They have 32 bits; wider places are addresses, which are not read. */
function relocate(
  section: Uint8Array,
  relocations: Uint8Array,
  symbols: Uint8Array,
): void {
  const view = new DataView(section.buffer, section.byteOffset, section.length);
  const entries = new Reader(relocations);
  while (entries.offset < relocations.length) {
    const [place, , symbol, addend] = [8, 4, 4, 8]
      .map((size) => entries.uint(size));
    const base = new Reader(symbols, symbol * 24 + 8).uint(8);
    view.setUint32(place, base + addend, true);
  }
}

function machO(file: Reader): Sections {
  const sections = new Map<string, Uint8Array>();
  let command = 32;
  for (let left = file.at(16).uint(4); left > 0; left--) {
    const isSegment = file.at(command).uint(4) === MACH_O_SEGMENT;
    const count = isSegment ? file.at(command + 64).uint(4) : 0;
    for (let index = 0; index < count; index++) {
      const header = command + 72 + index * 80;
      sections.set(
        file.at(header).text(16).slice(2),
        slice(file, file.at(header + 48).uint(4), file.at(header + 40).uint(8)),
      );
    }
    command += file.at(command + 4).uint(4);
  }
  return sections;
}

function coff(file: Reader): Sections {
  const sections = new Map<string, Uint8Array>();
  const longNames = file.at(8).uint(4) + file.at(12).uint(4) * 18;
  for (let index = 0; index < file.at(2).uint(2); index++) {
    const header = 20 + index * 40;
    const short = file.at(header).text(8);
    const name = short.startsWith("/")
      ? file.at(longNames + Number(short.slice(1))).text()
      : short;
    sections.set(
      name.slice(1),
      slice(file, file.at(header + 20).uint(4), file.at(header + 16).uint(4)),
    );
  }
  return sections;
}

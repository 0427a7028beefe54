/** Reads the name under which an ELF library is installed for programs to load. */

const ELF64_LITTLE_ENDIAN = [0x7f, 0x45, 0x4c, 0x46, 2, 1];
const SHT_DYNAMIC = 6;
const DT_SONAME = 14n;
const SECTION_SIZE = 64;
const ENTRY_SIZE = 16;

/** The soname in a 64-bit ELF file, if it has one. Throws if the file is cut short. */
export function sonameOf(bytes: Uint8Array): string | undefined {
  if (!ELF64_LITTLE_ENDIAN.every((byte, at) => bytes[at] === byte)) return;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  const sections = Array.from({ length: view.getUint16(60, true) }, (_, i) => {
    const at = u64(40) + i * SECTION_SIZE;
    return {
      type: view.getUint32(at + 4, true),
      offset: u64(at + 24),
      size: u64(at + 32),
      link: view.getUint32(at + 40, true),
    };
  });
  const dynamic = sections.find(({ type }) => type === SHT_DYNAMIC);
  if (!dynamic) return;
  const end = dynamic.offset + dynamic.size;
  for (let at = dynamic.offset; at < end; at += ENTRY_SIZE) {
    if (view.getBigUint64(at, true) !== DT_SONAME) continue;
    const start = sections[dynamic.link].offset + u64(at + 8);
    return new TextDecoder()
      .decode(bytes.subarray(start, bytes.indexOf(0, start)));
  }
}

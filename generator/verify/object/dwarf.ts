/** Decodes the tree of entries in an object file's DWARF 4 debugging information. */

import { Reader } from "../../system/reader.ts";
import type { Sections } from "../../system/sections.ts";

/** One debugging information entry. */
export interface Entry {
  readonly tag: number;
  /** By attribute code. A reference is the key of another entry. */
  readonly attributes: ReadonlyMap<number, number | string>;
  readonly children: Entry[];
}

interface Abbreviation {
  readonly tag: number;
  readonly hasChildren: boolean;
  readonly forms: readonly (readonly [attribute: number, form: number])[];
}

/** The sizes of the forms that are plain integers: addresses, data, flags and references. */
// deno-fmt-ignore
const FIXED_FORMS: Readonly<Record<number, number>> = {
  0x01: 8, 0x05: 2, 0x06: 4, 0x0b: 1, 0x0c: 1, 0x10: 4,
  0x11: 1, 0x12: 2, 0x13: 4, 0x14: 8, 0x17: 4,
};

/** The entries of the one compilation unit, by offset. Throws a `RangeError` if it cannot be read. */
export function readEntries(sections: Sections): Map<number, Entry> {
  const section = (name: string): Reader =>
    new Reader(sections.get(`debug_${name}`) ?? new Uint8Array());
  const [info, strings] = [section("info"), section("str")];
  if (info.bytes.length === 0) throw new RangeError("it has no DWARF");
  const [length, version, table] = [4, 2, 4, 1].map((size) => info.uint(size));
  if (version !== 4) throw new RangeError("its DWARF is not version 4");
  const abbreviations = readAbbreviations(section("abbrev").at(table));

  const entries = new Map<number, Entry>();
  const parents: Entry[] = [];
  while (info.offset < length + 4) {
    const { offset } = info;
    const abbreviation = abbreviations.get(info.leb());
    if (abbreviation === undefined) {
      parents.pop();
      continue;
    }
    const { tag, hasChildren, forms } = abbreviation;
    const attributes = new Map(
      forms.map(([code, form]) => [code, readValue(info, form, strings)]),
    );
    const entry = { tag, attributes, children: [] };
    entries.set(offset, entry);
    parents.at(-1)?.children.push(entry);
    if (hasChildren) parents.push(entry);
  }
  return entries;
}

function readAbbreviations(table: Reader): Map<number, Abbreviation> {
  const abbreviations = new Map<number, Abbreviation>();
  for (let code; (code = table.leb()) !== 0;) {
    const [tag, hasChildren] = [table.leb(), table.uint(1) !== 0];
    const forms: [number, number][] = [];
    for (;;) {
      const [attribute, form] = [table.leb(), table.leb()];
      if (attribute === 0) break;
      forms.push([attribute, form]);
    }
    abbreviations.set(code, { tag, hasChildren, forms });
  }
  return abbreviations;
}

/** A block, which no type needs, is skipped and reads as NaN. */
function readValue(
  info: Reader,
  form: number,
  strings: Reader,
): number | string {
  if (form in FIXED_FORMS) return info.uint(FIXED_FORMS[form]);
  const block = (length: number): number => (info.take(length), NaN);
  switch (form) {
    case 0x08: // string
      return info.text();
    case 0x0e: // strp
      return strings.at(info.uint(4)).text();
    case 0x07: // data8, in which clang writes negative bit offsets
      return Number(BigInt.asIntN(64, info.bigint(8)));
    case 0x0d: // sdata
      return info.leb(true);
    case 0x0f: // udata
    case 0x15: // ref_udata
      return info.leb();
    case 0x19: // flag_present
      return 1;
    case 0x0a: // block1
      return block(info.uint(1));
    case 0x03: // block2
      return block(info.uint(2));
    case 0x04: // block4
      return block(info.uint(4));
    case 0x09: // block
    case 0x18: // exprloc
      return block(info.leb());
    default:
      throw new RangeError(`its DWARF has the unknown form ${form}`);
  }
}

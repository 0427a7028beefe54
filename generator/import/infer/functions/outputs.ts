/** Guesses which pointers C writes a single value through. */

import type { Slot } from "../../draft.ts";
import type { Direction } from "../../evidence.ts";
import type { CFunction } from "../../header.ts";
import type { Classes } from "../classes/classes.ts";
import {
  byGir,
  byHeader,
  byName,
  doubt,
  type Finding,
  noteOn,
} from "../evidence/finding.ts";
import { statedKeeping } from "../evidence/lifetimes.ts";
import { claimIn, phrase, proseOf } from "../evidence/prose.ts";
import {
  basicName,
  callbackOf,
  hasFixedSize,
  isByte,
  isInteger,
  isNumber,
  isPlainData,
  pointsToConst,
  resolve,
  structOf,
  targetOf,
  typedefsOf,
} from "../types.ts";
import {
  firstAmong,
  FREEING,
  GETTING,
  hasAny,
  INITIALIZING,
  listOf,
  opensWith,
  STORING,
  vocabulary,
  wordsOf,
} from "../words.ts";
import { isBareCount, isPlural, isSizeName } from "./counts.ts";
import type { Site } from "./site.ts";

/**
 * C overruns a single value that it takes for an array, so a pointer to numbers
 * stays a buffer unless its name is known to mean one number.
 */
const SCALARS = vocabulary(`
  len length size count num number index idx offset pos position width height
  depth stride x y z w h r dx dy radius angle scale red green blue alpha min max
  major minor patch micro version error err errnum errcode status code result
  ret flags flag type kind mode id value val written read consumed used needed
  required remaining total pending inch time line column n fd sent nid pid port
  timeout area distance level state rev revision outl bytes bits
`);
/** `get_int64(…, &out)` is named after the one value that it gives. */
const NUMBER_TYPES = vocabulary(
  "int uint long ulong bool boolean double float",
);
const SERIES = vocabulary("array vector vec list v range matrix");
const READING = vocabulary(
  `${[...GETTING].join(" ")} extents status stat info read version`,
);
const WRITTEN =
  phrase`\b(?:where|(?:in|into|to) which) (?:to )?(?:store|write|put|place|save)\b
  |\b(?:pointer|location|address|place|buffer|struct\w*|variable) (?:to|for) (?:store|receive|hold|fill|write|populate|return)\b
  |\b(?:will be|should be|is|are|to be|gets?) (?:stored|written|filled|returned|populated)\b
  |^(?:an? |the )?(?:out(?:put)?|return location)\b|\bfilled (?:in|with)\b|\breceives\b|\(out\b`;
const SEVERAL =
  /\b(array|buffer|vector|list|table|elements|entries|values|samples|pixels|matrix)\b/i;

/** Which way the `.gir` file, an attribute or the comment says that a parameter goes. */
export function statedDirection(
  source: CFunction,
  index: number,
): Finding<Direction> | undefined {
  const stated = source.introspection?.parameters[index];
  if (stated) return byGir(stated.direction, stated.quote);
  const access = source.attributes.access
    .find(({ pointer }) => pointer === index);
  if (access && access.mode !== "none") {
    const directions = {
      read_only: "in",
      write_only: "out",
      read_write: "inout",
    } as const;
    return byHeader(directions[access.mode], access.quote);
  }
  const direction = source.comment.parameters[index]?.direction;
  if (direction) {
    return { value: direction, because: `the comment marks it "${direction}"` };
  }
  const own = proseOf(source).parameters[index];
  return claimIn(own, "inout", /\b(on (input|entry)|in\/out|inout)\b/i) ??
    claimIn<Direction>(own.slice(0, 1), "out", WRITTEN);
}

/** Whether a parameter is a `Type **` that receives one object. */
export function isObjectOutput(
  source: CFunction,
  index: number,
  classes: Classes,
): boolean {
  const { name, type } = source.parameters[index];
  if (!isWritablePointer(type) || !classes.of(targetOf(type))) return false;
  const stated = source.introspection?.parameters[index];
  if (stated) return stated.direction !== "in" && !stated.array;
  const next = source.parameters[index + 1];
  if (
    isInteger(next?.type) && (isBareCount(next.name) || !next.name && !name)
  ) return false;
  const { words } = classes.of(targetOf(type))!;
  const direction = statedDirection(source, index)?.value;
  return direction !== "in" &&
    (!isPlural(name) || words.has(wordsOf(name).at(-1)!) ||
      direction === "out" && !saysSeveral(source, index));
}

/** Marks each `Type **` that receives one object, and gives those slots. */
export function inferObjectOutputs(
  { source, name, slots, library }: Site,
): Slot[] {
  if (opensWith(name, FREEING)) return [];
  const found = slots.filter(({ role, index }) =>
    !role && isObjectOutput(source, index, library.classes)
  );
  for (const slot of found) mark(slot, "out");
  return found;
}

/** Marks the structs that C fills in, and says whether there are any. */
export function inferStructOutputs(site: Site): boolean {
  const { source, slots, words, notes, library } = site;
  const verb = firstAmong(words, READING);
  let fills = false;
  for (const slot of slots.filter(isOpen)) {
    const target = targetOf(slot.type)!;
    if (!structOf(target) || library.classes.of(slot.type)) continue;
    const { index, name } = slot;
    const stated = statedDirection(source, index);
    if (stated?.value === "inout" && index > 0) slot.annotations.push("@inout");
    // `options_init(options)` reads better as a method.
    if (index === 0 && hasAny(words, INITIALIZING)) continue;
    const { words: nouns } = library.classes.subjectOf(structOf(target)!);
    if (isPlural(name) && !hasAny(wordsOf(name), nouns)) continue;
    if (source.introspection?.parameters[index].array) continue;
    if (statedKeeping(source, index, false)?.value) continue;
    const finding = stated ??
      (/^(out|result)(_|$|[A-Z])|_out$/.test(name) && isPlainData(target)
        ? { value: "out", because: `it is called ${name}` }
        : verb && index > 0 && isPlainData(target) && !/key/i.test(name)
        ? byName("out", verb)
        : undefined);
    if (finding?.value !== "out") continue;
    mark(slot, "out");
    notes.push(noteOn(`C fills in ${name}`, finding));
    fills = true;
  }
  return fills;
}

/** Marks the out-parameters that are one number, or one pointer that is no object. */
export function inferOutputs(site: Site): void {
  const found = site.slots.filter(isOpen).flatMap((slot) => {
    const target = targetOf(slot.type)!;
    const finding = isNumber(target)
      ? oneNumber(site, slot)
      : resolve(target).kind === "pointer" && !site.library.classes.of(target)
      ? onePointer(site, slot)
      : undefined;
    return finding ? [{ slot, finding }] : [];
  });
  const alike = Map.groupBy(
    found,
    ({ finding }) => `${finding.value} ${finding.because}`,
  );
  for (const group of alike.values()) {
    const [{ finding }] = group;
    for (const { slot } of group) mark(slot, finding.value);
    const verb = finding.value === "out" ? "writes one value to" : "updates";
    site.notes.push(noteOn(
      `C ${verb} ${listOf(group.map(({ slot }) => slot.name))}`,
      finding,
      "output",
      "if that is an array, write @size in place of the annotation",
    ));
  }
}

function oneNumber(site: Site, slot: Slot): Finding<Direction> | undefined {
  const { source, slots, words } = site;
  const { name, index, type } = slot;
  const target = targetOf(type);
  const stated = statedDirection(source, index);
  const gir = source.introspection?.parameters[index];
  if (stated?.value === "in" || gir?.array) return undefined;
  if (isByte(target) && !(gir && basicName(target) !== "char")) return;
  if (statedKeeping(source, index, false)?.value) return undefined;
  const access = source.attributes.access.some((a) => a.pointer === index);
  if (stated && (gir || access)) return stated;
  if (!slot.isNamed || saysSeveral(source, index)) return undefined;

  const element = basicName(target);
  // Beside a stray count or an input of its own type, it is a vector.
  const isVector = slots.some((other) =>
    !other.role && (isInteger(other.type) && isBareCount(other.name) ||
      element !== "" && pointsToConst(other.type) &&
        basicName(targetOf(other.type)) === element)
  );
  const last = wordsOf(name).findLast((w) => !/^(\d+|p|ptr|out)$/.test(w)) ??
    "";
  const isTyped = words.includes("get") && hasAny(words, NUMBER_TYPES) &&
    !isPlural(words.at(-1)!) && !hasAny(words, SERIES);
  const isScalar = SCALARS.has(last) || SCALARS.has(last.replace(/^p/, "")) ||
    isTyped ||
    /len(gth)?$|^c[xy]$|count$/.test(last) ||
    !isPlural(name) &&
      (element === "" || element === "bool" || element === "size_t" ||
        typedefsOf(target).some((each) => wordsOf(each.name).includes(last)));
  if (isVector && element !== "size_t" && !stated) return undefined;
  const isOne = /\b(an integer|number of|count of)\b/i.test(
    proseOf(source).parameters[index][0] ?? "",
  );
  // Samples and coordinates come in arrays under any name, and so does what stands beside a size.
  const mayBeMany = isPlural(name) ||
    /^(float|double|(unsigned )?short|u?int16_t)$/.test(element) ||
    slots.some((other) =>
      !other.role && isInteger(other.type) && isSizeName(other.name)
    );
  if (stated && (isScalar || isOne || !mayBeMany)) return stated;

  const isError = /err|status/i.test(name);
  // What keeps a buffer may go on updating the number, as `open_memstream` does.
  const mayKeep = site.made !== undefined ||
    hasAny(words, STORING) && slots.some(({ role }) => role === "counted");
  const isWriteOnly = hasAny(words, READING) || soundsLikeOutput(name);
  if (mayKeep && !isError && !/^p[ni]?[A-Z]|(^|_)out(_|$)/.test(name)) {
    return undefined;
  }
  const direction = isWriteOnly ? "out" : "inout";
  if (isScalar) {
    return { value: direction, because: "the name is one number's" };
  }
  return /^p[ni]?[A-Z]/.test(name) && isInteger(target) && !isPlural(name) &&
      !/buf|data|out/i.test(name)
    ? doubt(direction, "the name is that of a pointer to one thing")
    : undefined;
}

function onePointer(
  { source }: Site,
  { name, index, type, isNamed }: Slot,
): Finding<Direction> | undefined {
  const stated = statedDirection(source, index);
  if (source.introspection?.parameters[index].array) return undefined;
  if (stated?.value === "out") return stated;
  if (stated || isPlural(name) || saysSeveral(source, index)) return undefined;
  const inner = targetOf(type)!;
  // A pointer to input bytes is a position that C reads first.
  const isCursor = isByte(targetOf(inner)) && pointsToConst(inner) &&
    basicName(targetOf(inner)) !== "char";
  const isNamedSo = isNamed &&
    /err|msg|tail|end|out|rest|result|name|value|^p[pz]?[A-Z]/i.test(name);
  return callbackOf(inner) || structOf(targetOf(inner)) && isNamed ||
      isNamedSo && !isCursor
    ? { value: "out", because: "that is a pointer to one pointer" }
    : undefined;
}

function saysSeveral(source: CFunction, index: number): boolean {
  const [first = ""] = proseOf(source).parameters[index];
  return SEVERAL.test(
    first.replace(/\b(number|count|size|length|index)\b.*/i, ""),
  );
}

function mark(slot: Slot, direction: Direction): void {
  slot.annotations.push(`@${direction}`);
  slot.role = "out";
}

function isOpen({ role, type }: Slot): boolean {
  return !role && isWritablePointer(type);
}

function isWritablePointer(type: Slot["type"]): boolean {
  return resolve(type).kind === "pointer" && !pointsToConst(type) &&
    !hasFixedSize(type) && !callbackOf(type);
}

function soundsLikeOutput(name: string): boolean {
  return !/pos|offset/.test(name) &&
    /^p[ni]?[A-Z]|(^|_)(out|p)(_|$)|err|len$|written|result|^(ret|n|sent|outl)$|count/
      .test(name);
}

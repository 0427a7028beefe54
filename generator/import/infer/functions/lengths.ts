/** Guesses which integers are the lengths of which pointers. */

import type { Guesses, Slot } from "../../draft.ts";
import type { CFunction, CType } from "../../header.ts";
import {
  BESIDE,
  byGir,
  byHeader,
  type Finding,
  noteOn,
} from "../evidence/finding.ts";
import { claimIn, phrase, proseOf, referenceTo } from "../evidence/prose.ts";
import {
  basicName,
  builtIn,
  callbackOf,
  hasFixedSize,
  isByte,
  isData,
  isHandle,
  isInteger,
  isString,
  pointsToConst,
  structOf,
  targetOf,
} from "../types.ts";
import { listOf, vocabulary, wordsOf } from "../words.ts";
import { inferLeastSizes } from "./sizes.ts";
import { isNotifier } from "./slots.ts";
import {
  abbreviates,
  isBareCount,
  isCountName,
  isPlural,
  isSizeName,
} from "./counts.ts";

const TEXT = vocabulary(`
  z sql text utf str string name filename path key passwd password hex b
  message msg s url uri query pattern
`);
/** How many objects a list has room for. C is told, so a longer one is only cut short. */
const ROOM = 256;
const NAMED: Finding = { value: true, because: "their names say" };

/**
 * Marks the lengths among a parameter list. `isObject` tells classes from
 * arrays. `source` is the function whose list it is, if it is not a callback's.
 * `isCautious` marks only the sizes that leave every parameter as it is.
 */
export function inferLengths(
  guesses: Guesses,
  isObject: (type: CType) => boolean,
  source?: CFunction,
  isCautious = false,
): void {
  const { slots } = guesses;
  const isBuffer = (slot?: Slot): slot is Slot =>
    slot !== undefined && !slot.role && targetOf(slot.type) !== undefined &&
    !hasFixedSize(slot.type) && !callbackOf(slot.type) &&
    !isObject(slot.type) && !isHandle(slot.type) && !isCountPointer(slot);

  if (isCautious) return inferLeastSizes(guesses, isBuffer);
  if (source) {
    inferStatedLengths(guesses, source, isBuffer);
    inferCursors(guesses);
  }
  slots.forEach((buffer, index) => {
    const [size, count] = slots.slice(index + 1);
    if (isBuffer(buffer) && isData(buffer.type) && isItemSize(size, count)) {
      multiply(guesses, buffer, size, count);
    }
  });
  // A capacity that is passed wins over a length that comes back.
  for (const isCount of [(s: Slot) => isInteger(s.type), isCountPointer]) {
    for (const count of slots.filter(isCount)) {
      if (count.role || !count.isNamed) continue;
      const buffer = slots.filter(isBuffer)
        .find(({ name, isNamed }) => isNamed && isCountName(count.name, name));
      if (buffer) pair(guesses, [buffer], count, NAMED);
    }
  }
  slots.forEach((buffer, index) => {
    const [count, after] = slots.slice(index + 1);
    if (!isBuffer(buffer) || !count || count.role) return;
    if (!follows(buffer, count, after, slots)) return;
    const twin = slots[index - 1];
    const isShared = isBuffer(twin) && isBareCount(count.name) &&
      areAlike(twin, buffer);
    // In `strncmp(a, b, n)` the number is a limit.
    if (isShared && isString(buffer.type)) return;
    pair(guesses, isShared ? [twin, buffer] : [buffer], count, BESIDE);
  });
  slots.forEach((buffer, index) => {
    const count = slots[index - 1];
    if (isBuffer(buffer) && count && !count.role && leads(count, buffer)) {
      pair(guesses, [buffer], count, BESIDE);
    }
  });
  if (source) inferLeastSizes(guesses, isBuffer);
}

/** The lengths that the `.gir` file, an attribute or the comment names. */
function inferStatedLengths(
  guesses: Guesses,
  source: CFunction,
  isBuffer: (slot?: Slot) => boolean,
): void {
  const { slots, notes } = guesses;
  const found = new Map<Slot, [Slot[], Finding]>();
  for (const buffer of slots.filter(({ role }) => !role)) {
    const stated = source.introspection?.parameters[buffer.index];
    const access = source.attributes.access
      .find(({ pointer }) => pointer === buffer.index);
    const fixed = stated?.array?.fixedSize;
    if (fixed && isBuffer(buffer)) {
      buffer.annotations.push(`@size(${fixed})`);
      buffer.role = "counted";
      notes.push(
        noteOn(`${buffer.name} holds ${fixed}`, byGir(true, stated.quote)),
      );
    }
    const count = slots[stated?.array?.length ?? access?.count ?? -1];
    if (!count || count.role || buffer.role) continue;
    const finding = stated?.array
      ? byGir(true, stated.quote)
      : byHeader(true, access!.quote);
    found.set(count, [[...found.get(count)?.[0] ?? [], buffer], finding]);
  }
  for (const [count, [buffers, finding]] of found) {
    pair(guesses, buffers, count, finding);
  }
  const { parameters } = proseOf(source);
  for (const count of slots.filter(({ type }) => isInteger(type))) {
    for (const buffer of slots.filter(isBuffer)) {
      if (count.role || parameters[count.index].length === 0) break;
      const said = claimIn(
        parameters[count.index].slice(0, 1),
        true,
        phrase`^(?:the )?(?:total )?(?:size|length|capacity|number of \w+)(?:,? in bytes,?)?
           (?:of|in) (?:the )?(?:array |buffer )?${
          referenceTo(source, buffer.index)
        }`,
        /\b(each|one|per)\b/i,
      );
      if (said) pair(guesses, [buffer], count, said);
    }
  }
}

/** `size_t *avail_in, const uint8_t **next_in` is a buffer that C moves through. */
function inferCursors({ slots, notes }: Guesses): void {
  for (const cursor of slots.filter(({ role }) => !role)) {
    const side = cursor.name.match(/^next(_?[a-z]+)$/i)?.[1];
    const count = slots.find(({ name, role, type }) =>
      !role && isInteger(targetOf(type)) &&
      name.replace(/^avail(able)?/, "") === side
    );
    const position = targetOf(cursor.type);
    if (!count || !position || !isData(position)) continue;
    cursor.annotations.push("@cursor");
    count.annotations.push("@inout", `@length(${cursor.name})`);
    cursor.role = count.role = "hidden";
    notes.push(
      noteOn(`C moves ${cursor.name} through ${count.name} bytes`, NAMED),
    );
  }
}

/** Whether a number that does not name the pointer before it is still its length. */
function follows(
  buffer: Slot,
  count: Slot,
  after: Slot | undefined,
  slots: readonly Slot[],
): boolean {
  const target = targetOf(buffer.type);
  const holdsData = isData(buffer.type);
  if (isCountPointer(count)) {
    // `int *offset, int *size` are two answers.
    const isPlace = isInteger(target) && !isByte(target) &&
      /^(offset|pos|position|index|start)$/.test(wordsOf(buffer.name).at(-1)!);
    // `stream **out, size_t *len` are a stream and how long that is.
    const isOneStruct = structOf(target && targetOf(target)) !== undefined &&
      /len|size/i.test(count.name) && !isPlural(buffer.name);
    return !isString(buffer.type) && !isPlace && !isOneStruct &&
      (isBareCount(count.name) || abbreviates(count.name, buffer.name));
  }
  if (!count.isNamed && basicName(targetOf(count.type)) === "size_t") {
    // With a count after them, both are arrays.
    return !pointsToConst(buffer.type) && !pointsToConst(count.type) &&
      basicName(after?.type) !== "size_t" &&
      (holdsData || isData(target!));
  }
  if (!isInteger(count.type)) return false;
  const isSizeT = basicName(count.type) === "size_t";
  if (!count.isNamed) {
    return holdsData && (isSizeT || after !== undefined && isNotifier(after));
  }
  if (isString(buffer.type)) {
    // A font has a `size`, and a text may be repeated `n` times.
    const isAmbiguous = /^(n|num|size|count)$/i.test(count.name) && !isSizeT &&
      !/buf|data|mem|bytes|src|source|input/i.test(buffer.name);
    return isBareCount(count.name) && !isAmbiguous ||
      abbreviates(count.name, buffer.name);
  }
  if (isBareCount(count.name)) {
    return holdsData || !/size|sz|byte/i.test(count.name);
  }
  return abbreviates(count.name, buffer.name, 2) ||
    holdsData && isSizeName(count.name) &&
      !slots.some(({ name }) => isCountName(count.name, name)) &&
      !/block|chunk|item|elem|window|page/i.test(count.name);
}

/** `count, items`, where the number is named after them or they are a plural. */
function leads(count: Slot, buffer: Slot): boolean {
  if (!count.isNamed || !buffer.isNamed || isString(buffer.type)) return false;
  if (!isInteger(count.type) && !isCountPointer(count)) return false;
  return abbreviates(count.name, buffer.name) ||
    isPlural(buffer.name) && /(count|^n|^num\w*)$/i.test(count.name);
}

function pair(
  { notes }: Guesses,
  buffers: Slot[],
  count: Slot,
  finding: Finding,
): void {
  const names = buffers.map(({ name }) => name);
  const [first] = buffers;
  const element = targetOf(first.type)!;
  const isStored = targetOf(element) !== undefined &&
    first.index < count.index && !pointsToConst(first.type);
  if (isInteger(count.type)) {
    notes.push(
      noteOn(`${count.name} is the length of ${listOf(names)}`, finding),
    );
  } else if (isStored) {
    first.annotations.push("@out");
    count.annotations.push("@out");
    notes.push(noteOn(
      `C stores an array in ${first.name} and its length in ${count.name}`,
      finding,
    ));
  } else if (isListing(first, count)) {
    count.annotations.push("@inout", `@length(${first.name})`);
    first.annotations.push("@out", `@size(${ROOM})`, `@filled(${count.name})`);
    count.role = first.role = "hidden";
    notes.push(
      noteOn(
        `C lists up to ${ROOM} objects in ${first.name}, and counts them in ${count.name}`,
        finding,
      ),
    );
    return;
  } else {
    // Unlike `@out`, this is right whether or not C reads the number first.
    count.annotations.push("@inout");
    notes.push(noteOn(
      `${count.name} gives C the length of ${
        listOf(names)
      } and brings back how much was used`,
      finding,
    ));
  }
  count.annotations.push(`@length(${names.join(", ")})`);
  count.role = "count";
  for (const buffer of buffers) {
    buffer.role = "counted";
    if (isString(buffer.type) && isText(buffer)) {
      buffer.type = builtIn("String");
    }
  }
}

/** `list(&count, items)` gives objects, for which the binding has to make room. */
function isListing(array: Slot, count: Slot): boolean {
  const element = targetOf(array.type)!;
  return count.index < array.index && !pointsToConst(array.type) &&
    structOf(targetOf(element)) !== undefined;
}

/** `fread` and its like take an item's size and a number of items. */
function isItemSize(size: Slot | undefined, count: Slot | undefined): boolean {
  if (!size || !count || size.role || count.role) return false;
  const isSize = ({ name }: Slot): boolean =>
    /^((item|elem\w*|el|obj\w*|memb\w*)_?)?(size|sz)$/i.test(name);
  const isNumberOf = ({ name }: Slot): boolean =>
    /^(max_?)?(n|num|count|cnt|(n|num)_?(items?|memb|elem\w*|obj\w*)|items)$/i
      .test(name);
  return [size, count].every(({ type, isNamed }) =>
    isNamed && isInteger(type)
  ) &&
    (isSize(size) && isNumberOf(count) || isNumberOf(size) && isSize(count));
}

function multiply(
  { notes }: Guesses,
  buffer: Slot,
  size: Slot,
  count: Slot,
): void {
  const product = `${size.name} * ${count.name}`;
  buffer.annotations.push(`@size(${product})`);
  buffer.role = "counted";
  size.role = count.role = "count";
  notes.push(noteOn(`${buffer.name} holds ${product} bytes`, NAMED));
}

/** Whether a parameter points to one integer that is named as a size. */
export function isCountPointer({ type, name, isNamed }: Slot): boolean {
  return isNamed && isInteger(targetOf(type)) && !isByte(targetOf(type)) &&
    !pointsToConst(type) && !hasFixedSize(type) &&
    (isSizeName(name) || /^(in|out)l$/.test(name));
}

/** Two inputs of one type whose names go together, such as `s1` and `s2`. */
function areAlike(
  { type: a, name: first }: Slot,
  { type: b, name: second }: Slot,
): boolean {
  const stem = (name: string): string =>
    name.replace(/\d|(^|_)[a-z]$|^[lr]hs$|^(left|right)$/g, "");
  return stem(first) === stem(second) && pointsToConst(a) && pointsToConst(b) &&
    basicName(targetOf(a)) !== "" &&
    basicName(targetOf(a)) === basicName(targetOf(b));
}

/** Bytes can carry any text, so only a name that speaks of text keeps a string. */
function isText({ name, isNamed }: Slot): boolean {
  return !isNamed || wordsOf(name).some((word) => TEXT.has(word));
}

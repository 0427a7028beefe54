/** Guesses which integers are the lengths of which pointers. */

import type { Guesses, Slot } from "../draft.ts";
import type { CType } from "../header.ts";
import {
  basicName,
  callbackOf,
  isByte,
  isInteger,
  isString,
  pointsToConst,
  resolve,
  targetOf,
} from "./types.ts";
import { vocabulary, wordsOf } from "./words.ts";

const SIZE_SUFFIX =
  /^(.*?)_?(max_?)?(len|length|size|sz|count|cnt|capacity|bytes)(_?(p|ptr))?$/;
const COUNT_PREFIXES = ["num", "nb", "n", "cb", "sz", "len", "size"];
const UNITS = vocabulary(
  "byte bytes items elements elems memb members chars buf buffer data",
);
const TEXT = vocabulary(`
  z sql text utf str string name filename path key passwd password hex b
  message msg s url uri query pattern
`);

/** `String`, which a `const char *` with a length has to be called to stay text. */
const STRING: CType = { kind: "basic", name: "String", isConst: false };

/** Whether a name says that it counts `pointer`: `num_glyphs`, `srcSize`, `mlen`. */
export function isCountName(name: string, pointer: string): boolean {
  // Hungarian notation: `nArg` counts `azArg`.
  const counted = pointer.replace(/^(a[pz]?|p)(?=[A-Z])/, "").toLowerCase()
    .replace(/_/g, "");
  return stemsOf(name).some((stem) => {
    const plain = stem.replace(/_/g, "");
    return plain !== "" && [plain, `${plain}s`].includes(counted);
  });
}

/** Whether a name could be the length of anything: `len`, `n`, `nByte`, `size`. */
export function isBareCount(name: string): boolean {
  return stemsOf(name).some((stem) => stem === "" || UNITS.has(stem));
}

/** What is left of a name without the part that makes it a length. */
function stemsOf(name: string): string[] {
  const lower = name.toLowerCase().replace(/^max_?(?=.)/, "");
  if (lower === "argc") return ["argv"];
  return [
    ...lower.match(SIZE_SUFFIX)?.slice(1, 2) ?? [],
    ...COUNT_PREFIXES.filter((prefix) => lower.startsWith(prefix))
      .map((prefix) => lower.slice(prefix.length).replace(/^_/, "")),
  ];
}

/** Marks the lengths among a function's parameters. `isObject` tells classes from arrays. */
export function inferLengths(
  guesses: Guesses,
  isObject: (type: CType) => boolean,
): void {
  const { slots } = guesses;
  const isBuffer = (slot?: Slot): slot is Slot =>
    slot !== undefined && !slot.role && resolve(slot.type).kind !== "basic" &&
    targetOf(slot.type) !== undefined && !hasFixedSize(slot.type) &&
    !callbackOf(slot.type) && !isObject(slot.type) && !isCountPointer(slot);

  for (const count of slots) {
    if (count.role || !count.isNamed) continue;
    if (!isInteger(count.type) && !isCountPointer(count)) continue;
    const buffer = slots.filter(isBuffer)
      .find(({ name }) => isCountName(count.name, name));
    if (buffer) pair(guesses, [buffer], count);
  }
  slots.forEach((buffer, index) => {
    const [count, after] = slots.slice(index + 1);
    if (!isBuffer(buffer) || !count || count.role) return;
    if (isItemSize(count, after)) multiply(guesses, buffer, count, after);
    else if (follows(buffer, count, after, slots)) {
      const twin = slots[index - 1];
      const isShared = isBuffer(twin) && isBareCount(count.name) &&
        areAlike(twin, buffer);
      // In `strncmp(a, b, n)` the number is a limit.
      if (isShared && isString(buffer.type)) return;
      pair(guesses, isShared ? [twin, buffer] : [buffer], count);
    }
  });
}

/** Whether a number that does not name the pointer before it is still its length. */
function follows(
  buffer: Slot,
  count: Slot,
  after: Slot | undefined,
  slots: readonly Slot[],
): boolean {
  const target = targetOf(buffer.type);
  if (isCountPointer(count)) {
    // `int *offset, int *size` are two answers.
    const isPlace = isInteger(target) && !isByte(target) &&
      /^(offset|pos|position|index|start)$/.test(wordsOf(buffer.name).at(-1)!);
    return !isString(buffer.type) && !isPlace &&
      (isBareCount(count.name) || abbreviates(count.name, buffer.name));
  }
  if (!isInteger(count.type)) return false;
  const isSizeT = basicName(count.type) === "size_t";
  const isData = isByte(target) || basicName(target) === "void";
  if (!count.isNamed) {
    return isData && (isSizeT || after !== undefined && isNotifier(after));
  }
  if (isString(buffer.type)) {
    // A font has a `size`, and a text may be repeated `n` times.
    const isAmbiguous = /^(n|num|size|count)$/i.test(count.name) && !isSizeT &&
      !/buf|data|mem|bytes|src|source|input/i.test(buffer.name);
    return isBareCount(count.name) && !isAmbiguous ||
      abbreviates(count.name, buffer.name);
  }
  if (isBareCount(count.name)) {
    return isData || !/size|sz|byte/i.test(count.name);
  }
  return abbreviates(count.name, buffer.name) ||
    isData && pointsToConst(buffer.type) &&
      SIZE_SUFFIX.test(count.name.toLowerCase()) &&
      !slots.some(({ name }) => isCountName(count.name, name)) &&
      !/block|chunk|item|elem|window|page/i.test(count.name);
}

/** `dictLength` for `dictionary`, `dictSize` for `dictBuffer`, and `inlen` for `input`. */
function abbreviates(count: string, pointer: string): boolean {
  const name = pointer.toLowerCase();
  // As a part of any name, two letters would match by chance.
  return stemsOf(count).some((stem) =>
    stem.length > 2 && name.includes(stem) || stem === "in" && name === "input"
  );
}

/** Whether a parameter is a function that C calls to free what it was given. */
export function isNotifier({ type, name, isNamed }: Slot): boolean {
  const callback = callbackOf(type);
  const label = type.kind === "typedef" ? `${name} ${type.typedef.name}` : name;
  return callback?.parameters.length === 1 &&
    basicName(callback.result) === "void" &&
    basicName(targetOf(callback.parameters[0].type)) === "void" &&
    (!isNamed && type.kind !== "typedef" ||
      /destr|free|del|release|dispose|cleanup/i.test(label));
}

function pair({ reviews }: Guesses, buffers: Slot[], count: Slot): void {
  const names = buffers.map(({ name }) => name);
  const [first] = buffers;
  const element = targetOf(first.type)!;
  if (isInteger(count.type)) {
    reviews.push(`${count.name} is the length of ${names.join(" and ")}`);
  } else if (targetOf(element)) {
    first.annotations.push("@out");
    count.annotations.push("@out");
    reviews.push(
      `C stores an array in ${first.name} and its length in ${count.name}; add @owned if the caller frees it`,
    );
  } else {
    // Unlike `@out`, this is right whether or not C reads the number first.
    count.annotations.push("@inout");
    reviews.push(
      `${count.name} gives C the length of ${first.name} and brings back how much was used; if C only writes it, nothing checks that length`,
    );
  }
  count.annotations.push(`@length(${names.join(", ")})`);
  count.role = "count";
  for (const buffer of buffers) {
    buffer.role = "counted";
    if (isString(buffer.type) && isText(buffer)) buffer.type = STRING;
  }
}

/** `fread` and its like take an item's size and a number of items. */
function isItemSize(size: Slot, count: Slot | undefined): boolean {
  return count !== undefined && !count.role && isInteger(size.type) &&
    isInteger(count.type) && /^(size|n_?\w*|count)$/.test(size.name) &&
    /^(size|n|count|n_?(items|memb|elems?))$/.test(count.name) &&
    [size.name, count.name].includes("size");
}

function multiply(
  { reviews }: Guesses,
  buffer: Slot,
  size: Slot,
  count: Slot,
): void {
  const product = `${size.name} * ${count.name}`;
  buffer.annotations.push(`@size(${product})`);
  buffer.role = "counted";
  size.role = count.role = "count";
  reviews.push(`${buffer.name} holds ${product} bytes`);
}

function isCountPointer({ type, name, isNamed }: Slot): boolean {
  return isNamed && isInteger(targetOf(type)) && !isByte(targetOf(type)) &&
    !pointsToConst(type) && !hasFixedSize(type) &&
    (SIZE_SUFFIX.test(name.toLowerCase()) || /^(n$|n_|num)/.test(name));
}

/** Whether a parameter is an array with a length, such as `key[32]`. */
export function hasFixedSize(type: CType): boolean {
  const resolved = resolve(type);
  return resolved.kind === "array" && resolved.length !== undefined;
}

/** Two inputs of one type whose names go together, such as `s1` and `s2`. */
function areAlike(
  { type: a, name: first }: Slot,
  { type: b, name: second }: Slot,
): boolean {
  const stem = (name: string): string =>
    name.replace(/\d|^[a-z]$|^[lr]hs$|^(left|right)$/g, "");
  return stem(first) === stem(second) && pointsToConst(a) && pointsToConst(b) &&
    basicName(targetOf(a)) !== "" &&
    basicName(targetOf(a)) === basicName(targetOf(b));
}

/** Bytes can carry any text, so only a name that speaks of text keeps a string. */
function isText({ name, isNamed }: Slot): boolean {
  return !isNamed || wordsOf(name).some((word) => TEXT.has(word));
}

/** Notes the dangers that no annotation could be guessed for. */

import { mentionsTransfer } from "../evidence/lifetimes.ts";
import type { Slot } from "../../draft.ts";
import type { CFunction, CType } from "../../header.ts";
import { EMPTYING } from "../classes/destructors.ts";
import { warnOfRanges } from "../ranges.ts";
import {
  basicName,
  hasFixedSize,
  isHandle,
  isInteger,
  isNumber,
  isPlainData,
  isString,
  isVoidPointer,
  mentionedIn,
  pointsToConst,
  resolve,
  targetOf,
  typesOf,
} from "../types.ts";
import {
  CLOSING,
  FREEING,
  hasAny,
  listOf,
  says,
  vocabulary,
} from "../words.ts";

import { isBareCount } from "./counts.ts";
import { type Facts, selfOf, type Site, verbsOf } from "./site.ts";
import { has, isUserData } from "./slots.ts";

const CLEANING = new Set([...FREEING, ...CLOSING, ...EMPTYING]);
const ITEM_VERBS = vocabulary("push unshift insert append prepend find set");
const TAKING_OUT = vocabulary("pop shift");
const RAISING = /^(l )?(error|argerror|typeerror|raise|throw|yieldk?)$/;
const PROTECTING = vocabulary("pcall pcallk atpanic protect try");

/** A struct has no destructor, so what C allocated for it is the program's to free. */
export function warnOfCleanup(site: Site): void {
  const { slots, notes, words, library } = site;
  const self = selfOf(site);
  if (slots.length !== 1 || !self || library.classes.of(self.type)) return;
  if (isPlainData(targetOf(self.type)!) || !CLEANING.has(words.at(-1)!)) return;
  notes.push({
    text:
      "a struct has no destructor; if this frees what it holds, the program must call it",
    risk: "destructor",
  });
}

/** Notes what a function frees. One that could only free a temporary copy is not exported. */
export function warnOfFreeing(site: Site): void {
  const { slots, notes, annotations, library: { classes } } = site;
  const freed = slots.filter(({ role, type }) =>
    !role && targetOf(type) && !classes.of(type) && !isString(type) ||
    slots.length === 1 && isString(type)
  );
  const isCopied = ({ type }: Slot): boolean =>
    isString(type) || basicName(targetOf(targetOf(type)!)) === "char";
  if (slots.length === 1 && freed.some(isCopied)) {
    notes.push({ text: "it frees strings, so it is only for @owned to name" });
    annotations.push("@private");
  } else if (freed.length > 0) {
    const names = listOf(freed.map(({ name }) => name));
    notes.push({
      text: `if it frees ${names}, pass only what the library allocated`,
      risk: "transfer",
    });
  }
}

/** Notes a comment that speaks of handing objects over, where it was not clear which. */
export function warnOfTransfers(
  { source, slots, notes, made, library: { classes } }: Site,
): void {
  const takesObjects = slots.some(({ role, type }) =>
    role !== "out" && (role !== "self" || made) && !pointsToConst(type) &&
    (classes.of(type) ?? classes.of(targetOf(type)))?.isReleased
  );
  const said = takesObjects && !slots.some((slot) => has(slot, "@consumes")) &&
    mentionsTransfer(source);
  if (!said) return;
  notes.push({
    text:
      `C may take an argument over, as ${said.because}; if so, add @consumes`,
    risk: "transfer",
  });
}

/** Notes the pointers that C may read or write past. */
export function warnOfBuffers(site: Site): void {
  const { slots, notes, source, library: { classes } } = site;
  const bounds = warnOfRanges(site);
  slots.forEach(({ role, type, name }, index) => {
    const next = slots[index + 1];
    if (role || !isString(type) || !next || next.role) return;
    const isCount = next.isNamed
      ? isBareCount(next.name)
      : basicName(next.type) === "size_t";
    if (!isInteger(next.type) || !isCount) {
      return;
    }
    notes.push({
      text: `if ${next.name} is the length of ${name}, add @length`,
      risk: "buffer",
    });
  });
  const unchecked: string[] = [];
  for (const slot of slots) {
    const { role, type, name } = slot;
    const target = targetOf(type);
    if (!target || bounds.includes(slot) || classes.of(type)) continue;
    if (
      role === "count" && has(slot, "@inout") && !saysCapacity(source, slot)
    ) {
      notes.push({
        text: `if C only writes ${name}, nothing checks the size of its buffer`,
        risk: "buffer",
      });
    }
    if (role || hasFixedSize(type) || isString(type)) continue;
    if (resolve(target).kind === "pointer") {
      notes.push({
        text: `${name} is an array of pointers; add @out if C stores one there`,
        risk: pointsToConst(type) || pointsToConst(target)
          ? undefined
          : "buffer",
      });
    } else if (resolve(target).kind === "array") {
      unchecked.push(`${name}, an array of rows`);
    } else if (isNumber(target)) unchecked.push(name);
    else if (
      basicName(target) === "void" && !isHandle(type) && !isOpaque(site, slot)
    ) {
      unchecked.push(name);
    }
  }
  if (unchecked.length === 0) return;
  notes.push({
    text: `nothing checks the size of ${
      listOf(unchecked)
    }; add @size, @length or @out`,
    risk: "buffer",
  });
}

/** Notes a function that may leave by `longjmp`, or never return. */
export function warnOfJumps({ source, words, notes, library }: Site): void {
  const { jumps } = source.attributes;
  const because = jumps
    ? `it is \`${jumps}\``
    : typesOf(source).some(isJumpBuffer)
    ? "it uses a `jmp_buf`"
    : RAISING.test(words.join(" ")) && hasProtectedCalls(library)
    ? `the name says "${words.at(-1)}", in a library with protected calls`
    : undefined;
  if (!because) return;
  notes.push({
    text:
      `warning: it may not return, as ${because}; a \`longjmp\` across JavaScript's frames, as from a callback, hangs or crashes the program`,
    risk: "jump",
  });
}

function isJumpBuffer(type: CType): boolean {
  return mentionedIn(type).some((each) =>
    /jmp_buf/.test(each.name) ||
    each.kind === "typedef" && isJumpBuffer(each.type)
  );
}

function hasProtectedCalls(facts: Facts): boolean {
  return facts.functions.values().some((each) =>
    verbsOf(each, facts).some((word) => PROTECTING.has(word))
  );
}

/** Whether the header says that C reads a length before it writes it. */
function saysCapacity(source: CFunction, { index }: Slot): boolean {
  const { introspection, comment, about } = source;
  return introspection?.parameters[index].direction === "inout" ||
    comment.parameters[index]?.direction === "inout" ||
    /\b(on|upon) (entry|input)\b/i.test(about);
}

/** C only stores or passes on such a `void *`, so it has no size. */
function isOpaque(site: Site, slot: Slot): boolean {
  const { words, library: { classes } } = site;
  const methods = classes.of(selfOf(site)?.type)?.uses.methods ?? [];
  // A container gives its items back as they came.
  const isItem = hasAny(words, ITEM_VERBS) &&
    methods.some(({ name, result }) =>
      isVoidPointer(result) && says(name, TAKING_OUT)
    );
  const isStored = has(slot, "@keep") &&
    /\b(data|ctx|context|arg|ptr|pointer|userctx)$/.test(words.join(" "));
  return isStored || isItem || has(slot, "@nullable") && isUserData(slot) ||
    slot.isNamed && isUserData(slot) && !/^p?data$|buf/i.test(slot.name);
}

/** Guesses what the results and out-parameters that are no objects point to, and who frees that. */

import type { Slot } from "../../draft.ts";
import type { CFunction, CType } from "../../header.ts";
import {
  byGir,
  byHeader,
  byName,
  doubt,
  type Finding,
  noteOn,
} from "../evidence/finding.ts";
import {
  saysFresh,
  saysShortLived,
  sentencesOn,
  statedOwner,
} from "../evidence/lifetimes.ts";
import {
  basicName,
  builtIn,
  callbackOf,
  isByte,
  isData,
  isNumber,
  isString,
  pointsToConst,
  structOf,
  targetOf,
} from "../types.ts";
import { firstAmong, hasAny, opensWith, vocabulary } from "../words.ts";
import { isBareCount, isSizeName } from "./counts.ts";
import type { Facts, Site } from "./site.ts";
import { has } from "./slots.ts";
import { textOf } from "./texts.ts";

const DEALLOCATING = vocabulary("free dealloc deallocate realloc reallocate");
const ALLOCATORS = /alloc/i;
const DUPLICATING = vocabulary("dup strdup strndup");
const PRINTING = vocabulary("print dump render serialize");
const STATIC = vocabulary("strerror version");

/** Whether a function frees or moves memory that it is given, which is never the binding's. */
export function freesMemory(name: string): boolean {
  return opensWith(name, DEALLOCATING);
}

/** Annotates a function's result, and what it stores in its out-parameters. */
export function inferResults(site: Site): void {
  const { source, slots, annotations, notes, library: { classes } } = site;
  const { result, attributes, introspection } = source;
  if (callbackOf(result)) markCallable(annotations, result);
  const isCounted = inferResultLength(site);
  const isNamedText = basicName(targetOf(result)) === "unsigned char" &&
    pointsToConst(result) &&
    /^(text|string)$/.test(site.words.at(-1)!);
  const wide = !isCounted && (isNamedText ? builtIn("String") : textOf(result));
  if (wide) site.result = wide;
  const isCopied = isCounted || wide ||
    basicName(targetOf(result)) === "char" ||
    structOf(targetOf(result)) && attributes.malloc;
  if (isCopied && !classes.of(result)) {
    inferOwner(site, result, annotations, "the result");
  }
  // A view would outlive the memory if C moves it; only numbers may be there to be written.
  const isSnapshot = pointsToConst(result) || structOf(targetOf(result));
  if (
    isCounted && isSnapshot && !targetOf(targetOf(result)!) &&
    !annotations.some((each) => each.startsWith("@owned"))
  ) {
    annotations.push("@copy");
  }
  if (attributes.returnsNonnull && targetOf(result) && !introspection) {
    annotations.push("@nonnull");
    notes.push(
      noteOn("the result is never NULL", byHeader(true, "returns_nonnull")),
    );
  }
  for (const slot of slots.filter((each) => has(each, "@out"))) {
    const stored = slot.role === "self" ? undefined : targetOf(slot.type);
    if (!stored || classes.of(stored)) continue;
    if (callbackOf(stored)) markCallable(slot.annotations, stored);
    if (slot.role === "counted" || basicName(targetOf(stored)) === "char") {
      inferOwner(site, stored, slot.annotations, slot.name, slot);
    }
    const isArray = slot.role === "counted" && !has(slot, "@owned");
    if (isArray && isData(stored) && pointsToConst(stored)) {
      slot.annotations.push("@copy");
    }
  }
}

/** `void (*)(void)` stands for any function, so there is nothing to call it with. */
export function isCallable(type: CType): boolean {
  const callback = callbackOf(type);
  return callback !== undefined &&
    (callback.parameters.length > 0 || basicName(callback.result) !== "void");
}

function markCallable(annotations: string[], type: CType): void {
  if (isCallable(type)) annotations.push("@callable");
}

/** Gives the result a length, and says whether it has. */
function inferResultLength(site: Site): boolean {
  const { source, slots, annotations, notes, name, library } = site;
  const { result, attributes, introspection } = source;
  const target = targetOf(result);
  if (!target || callbackOf(result) || library.classes.of(result)) return false;
  const count = (length: string, finding: Finding): boolean => {
    annotations.push(`@length(${length})`);
    notes.push(noteOn(`the result has ${length} elements`, finding));
    return true;
  };
  const stated = introspection?.result;
  const named = slots[stated?.array?.length ?? -1];
  if (named) return count(named.name, byGir(true, stated!.quote));
  if (stated?.array?.zeroTerminated && targetOf(target)) {
    annotations.push("@terminated");
    notes.push(noteOn("the result ends at a NULL", byGir(true, stated.quote)));
    return false;
  }
  // What an allocator returns is for C to use, so it stays a pointer.
  if (attributes.allocSize.length > 0 && isData(result)) {
    if (ALLOCATORS.test(name) && !isByte(target)) return false;
    const product = attributes.allocSize.map((at) => slots[at].name);
    return count(product.join(" * "), byHeader(true, "alloc_size"));
  }
  const outs = slots.filter((slot) =>
    slot.role === "out" && isNumber(targetOf(slot.type)) &&
    isSizeName(slot.name.replace(/^p(?=[A-Z])/, ""))
  );
  const [out] = outs;
  if (outs.length !== 1 || stated && !isData(result)) return false;
  // A size in bytes does not count structs, and a line's length not the text's.
  const fits = isData(result)
    ? basicName(target) !== "char" || !/name|str|text|escape|path/i.test(name)
    : !/size|sz|byte/i.test(out.name) && !library.classes.of(target) &&
      (isBareCount(out.name) || /count|^n/i.test(out.name));
  const takesBuffer = slots.some(({ role, type }) =>
    role !== "out" && role !== "self" && isData(type) && !pointsToConst(type)
  );
  if (!fits || takesBuffer) return false;

  out.annotations.splice(0, out.annotations.length, "@out");
  return count(out.name, {
    value: true,
    because: `${out.name} is the only count that C gives back`,
  });
}

/** Adds `@owned` to what the binding copies, if the header says how to free the original. */
function inferOwner(
  site: Site,
  type: CType,
  annotations: string[],
  label: string,
  slot?: Slot,
): void {
  const { source, notes, needs, library } = site;
  const finding = ownerOf(site, type, slot?.index);
  if (!finding) return;
  const free = finding.value &&
    deallocatorOf(source, type, slot?.index, library);
  if (free) {
    annotations.push(`@owned(${typeof free === "string" ? free : free.name})`);
    if (typeof free !== "string") needs.push(free);
    notes.push(
      noteOn(
        `${label} is copied and then freed`,
        finding,
        "ownership",
        "if it stays C's, remove @owned",
      ),
    );
  } else {
    notes.push(noteOn(
      finding.value
        ? `${label} is the caller's to free`
        : `${label} is copied and not freed`,
      finding.value ? { ...finding, isDoubtful: true } : finding,
      "ownership",
      finding.value
        ? "it leaks until @owned names the function for that"
        : "add @owned if the caller must free it",
    ));
  }
}

function ownerOf(
  { source, words, slots, library }: Site,
  type: CType,
  index?: number,
): Finding | undefined {
  const { introspection, attributes } = source;
  const stated = index === undefined
    ? introspection?.result
    : introspection?.parameters[index];
  if (stated) {
    const isFull = stated.transfer !== "none";
    return isFull || !pointsToConst(type)
      ? byGir(isFull, stated.quote)
      : undefined;
  }
  if (index === undefined && attributes.malloc) {
    return byHeader(true, attributes.malloc.quote);
  }
  if (pointsToConst(type)) return undefined;
  const sentences = sentencesOn(source, index);
  const said = statedOwner(sentences) ?? saysShortLived(sentences);
  if (said) return said;
  const fresh = saysFresh(sentences);
  if (fresh && /allocated/.test(fresh.because)) return fresh;
  const fillsArgument = index === undefined &&
    slots.some((slot) =>
      slot.role !== "out" && slot.role !== "self" &&
      !pointsToConst(slot.type) &&
      basicName(targetOf(slot.type)) === "char"
    );
  if (fillsArgument) {
    return {
      value: false,
      because: "the function is given a buffer to write to",
    };
  }
  const verb = firstAmong(words, DUPLICATING);
  if (verb) return byName(true, verb);
  const counted = words.join(" ").match(/\bget ([01])\b/);
  if (counted) return byName(counted[1] === "1", `get${counted[1]}`);
  if (hasAny(words, STATIC)) return byName(false, firstAmong(words, STATIC)!);
  if (structOf(targetOf(type)) && words.includes("get")) {
    return byName(false, "get");
  }
  const printer = index === undefined && firstAmong(words, PRINTING) ||
    words.join(" ").match(/\bto str(ing)?$/)?.[0];
  if (printer && lendsConstTexts(library)) {
    return doubt(
      true,
      `the name says "${printer}", and the texts that the library keeps are const`,
    );
  }
  return doubt(false, "nothing says who frees it");
}

function lendsConstTexts({ functions }: Facts): boolean {
  return functions.values().filter(({ result }) => isString(result)).take(2)
    .toArray().length === 2;
}

/** The function that the header names for freeing a value, or else the library's only general one, or else C's. */
function deallocatorOf(
  source: CFunction,
  type: CType,
  index: number | undefined,
  { functions, spoken, prefixes, declarations, classes }: Facts,
): CFunction | "free" | undefined {
  const frees = (each?: CFunction): each is CFunction => {
    const target = each?.parameters.length === 1 &&
      targetOf(each.parameters[0].type);
    return Boolean(target) && !each!.expansion &&
      (basicName(target as CType) === "void" ||
        isData(type) && isByte(target as CType) ||
        structOf(target as CType) === (structOf(targetOf(type)) ?? null));
  };
  const attributed = index === undefined &&
    source.attributes.malloc?.deallocator?.name.replace(/^__builtin_/, "");
  const mentioned = sentencesOn(source, index).flatMap((sentence) =>
    sentence.match(
      /\w+free\w*|(?<=\b(?:with|using|call|to) )free(?=[\s.,;]*$|\(| on| when)/gi,
    ) ?? []
  );
  for (const name of attributed ? [attributed] : mentioned) {
    if (name === "free") return name;
    const each = functions.get(name);
    if (frees(each)) return each;
  }
  if (attributed) return undefined;
  const general = [...functions.values()].filter((each) =>
    frees(each) && basicName(targetOf(each.parameters[0].type)) === "void" &&
    (each.isOwn
      ? prefixes.some((prefix) =>
        /^free_?(mem(ory)?)?$/i.test(spoken.of(each.name).replace(prefix, ""))
      )
      : source.introspection !== undefined && /^[a-z]+_free$/.test(each.name))
  );
  if (general.length > 0) return general.length === 1 ? general[0] : undefined;
  // What else is named so may be the way to free it, though it cannot be told which.
  const hasOther = declarations.some((each) =>
    each.isOwn && /free|dispose|dealloc/i.test(each.name) &&
    (each.kind === "variable" ||
      each.kind === "constant" && each.parameters !== undefined ||
      each.kind === "function" && frees(each) &&
        !classes.of(each.parameters[0].type))
  );
  return hasOther || !isData(type) ? undefined : "free";
}

/** Gives a least size to the buffers whose length is not known, from the integers beside them. */

import type { Guesses, Slot } from "../../draft.ts";
import { BESIDE, doubt, noteOn } from "../evidence/finding.ts";
import {
  basicName,
  isData,
  isInteger,
  isNumber,
  isString,
  pointsToConst,
  resolve,
  targetOf,
} from "../types.ts";
import { listOf } from "../words.ts";
import { isBareCount, isPlural, isSizeName, mayBeSize } from "./counts.ts";
import { isUserData } from "./slots.ts";
import { textOf } from "./texts.ts";

/**
 * Has a buffer hold at least as much as an integer beside it says. The caller
 * still passes that integer, so the call works whether or not it is the size.
 */
export function inferLeastSizes(
  { slots, notes }: Guesses,
  isBuffer: (slot?: Slot) => slot is Slot,
): void {
  const isOpen = (slot?: Slot): slot is Slot =>
    isBuffer(slot) && !isString(slot.type) &&
    !(pointsToConst(slot.type) && textOf(slot.type)) &&
    (isData(slot.type) || isNumber(targetOf(slot.type)) ||
      resolve(slot.type).kind === "array") &&
    !(isUserData(slot) && !/data/i.test(slot.name));
  const isCandidate = (slot?: Slot): slot is Slot =>
    slot !== undefined && !slot.role && isInteger(slot.type);
  const sizes = new Map<Slot, Slot>();
  slots.forEach((buffer, index) => {
    if (!isOpen(buffer)) return;
    const [before, after] = [slots[index - 1], slots[index + 1]];
    const isArray = after?.isNamed &&
        (isBareCount(after.name) || isPlural(after.name) ||
          isSizeName(after.name)) ||
      isData(buffer.type) || pointsToConst(buffer.type) ||
      isPlural(buffer.name);
    const size = isArray && isCandidate(after) &&
        (!after.isNamed || mayBeSize(after.name))
      ? after
      : isCandidate(before) && before.isNamed && isSizeName(before.name) &&
          (isArray || isBareCount(before.name))
      ? before
      // `n, x, y` are two vectors of one length.
      : isNumber(targetOf(buffer.type)) && !isData(buffer.type) && before &&
          basicName(targetOf(before.type)) === basicName(targetOf(buffer.type))
      ? sizes.get(before)
      : undefined;
    if (size) sizes.set(buffer, size);
  });
  for (const [size, pairs] of Map.groupBy(sizes, ([, size]) => size)) {
    for (const [buffer] of pairs) {
      buffer.annotations.push(`@size(${size.name})`);
      buffer.role = "counted";
    }
    const names = listOf(pairs.map(([{ name }]) => name));
    const because = "that integer stands beside it";
    notes.push(noteOn(
      `${names} must hold at least ${size.name}`,
      size.isNamed && isSizeName(size.name) ? BESIDE : doubt(true, because),
      "buffer",
      "if it is no size, nothing checks the real one",
    ));
  }
}

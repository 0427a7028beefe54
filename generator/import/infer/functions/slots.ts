/** Names parameters so that annotations, notes and results can refer to them, and tells their kinds. */

import type { Slot } from "../../draft.ts";
import type { CType, Parameter } from "../../header.ts";
import {
  basicName,
  callbackOf,
  isData,
  isNumber,
  isString,
  isVoidPointer,
  pointerTo,
  resolve,
  structOf,
  targetOf,
  typedefsOf,
} from "../types.ts";
import { wordsOf } from "../words.ts";

/** Names that mean something else in a parameter list or in an annotation. */
const SPEC_WORDS = /^(self|result|nil|NULL|null|true|false|errno)$/;
/** Words of a type's name that say nothing of it, or that cannot name a parameter. */
const IDLE =
  /^(\d+|.|st|(src|s)?ptr|rec|struct|union|enum|const|int|char|long|short|float|double|signed|unsigned|void|bool|string|class)$/;

const USER_DATA =
  /data|user|ctx|context|closure|arg|app|opaque|client|cookie|desc|payload|priv/i;

/** The parameters, ready for guesses. One without a name is named after its type. */
export function slotsOf(parameters: readonly Parameter[]): Slot[] {
  const taken = new Set(parameters.map(({ name }) => name));
  return parameters.map(({ name, type }, index) => {
    // libc reserves its parameters' names with underscores.
    let chosen = name.replace(/^_+(?=[A-Za-z])/, "");
    if (name === "" || chosen !== name && taken.has(chosen)) {
      const noun = nounFor(type);
      chosen = noun;
      for (let count = 2; taken.has(chosen); count++) chosen = noun + count;
    }
    taken.add(chosen);
    return {
      name: SPEC_WORDS.test(chosen) ? `${chosen}Arg` : chosen,
      isNamed: name !== "",
      index,
      type: byReference(type),
      annotations: [],
    };
  });
}

/** Whether a slot has an annotation, with or without arguments. */
export function has({ annotations }: Slot, name: string): boolean {
  return annotations.some((each) => each.split("(")[0] === name);
}

function nounFor(type: CType): string {
  const target = targetOf(type);
  if (callbackOf(type)) return "callback";
  if (isString(type)) return "text";
  if (!target) {
    return isNumber(type) ? numberNoun(type) : recordNoun(type, type);
  }
  if (structOf(target)) return recordNoun(type, target);
  if (isData(type)) return "data";
  return targetOf(target) ? nounFor(target) : numberNoun(target);
}

function numberNoun(type: CType): string {
  return /size_t$/.test(basicName(type)) ? "size" : "value";
}

function recordNoun(type: CType, record: CType): string {
  const name = [record, type].flatMap(typedefsOf)[0]?.name ??
    structOf(record)?.name ?? "";
  const words = wordsOf(name).filter((word) => !IDLE.test(word));
  // A parameter that is called as a type is would hide that type.
  return words.length > 0 && words.at(-1) !== name ? words.at(-1)! : "object";
}

/** `typedef struct number number_t[1];` is a pointer to one struct wherever it is a parameter. */
function byReference(type: CType): CType {
  const resolved = resolve(type);
  return resolved.kind === "array" && resolved.length === 1 &&
      structOf(resolved.element)
    ? pointerTo(targetOf(type)!)
    : type;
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

/** Whether a parameter is a `void *` that C seems only to pass on. */
export function isUserData({ role, type, name, isNamed }: Slot): boolean {
  return !role && isVoidPointer(type) && (!isNamed || USER_DATA.test(name));
}

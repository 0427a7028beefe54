/** Finds the structs that start as another does, which is how C extends a type. */

import type { Field, Struct } from "../../header.ts";
import type { Finding } from "../evidence/finding.ts";
import { structOf } from "../types.ts";
import { wordsOf } from "../words.ts";

const BASE =
  /^_*(base|parent|super|head|header|hdr|obj|object|common|root)(_?(instance|class|obj|object))?$/i;

/** Fewer fields than this are the same by chance. */
const MIN_SHARED = 3;

/** The struct that each of these extends, where one does. */
export function findParents(
  structs: readonly Struct[],
): Map<Struct, Finding<Struct>> {
  const parents = new Map<Struct, Finding<Struct>>();
  const visible = structs.filter(({ kind, isOwn, body }) =>
    kind === "struct" && isOwn && body?.fields.length
  );
  const byStart = Map.groupBy(
    visible,
    (struct) => fieldsOf(struct).slice(0, MIN_SHARED).map(keyOf).join(),
  );
  for (const alike of byStart.values()) {
    for (const struct of alike) {
      const parent = firstMemberOf(struct) ?? sharedStartOf(struct, alike);
      if (parent) parents.set(struct, parent);
    }
  }
  return parents;
}

/** A fraction starts with a number but is none, so the member has to be named as a base. */
function firstMemberOf(struct: Struct): Finding<Struct> | undefined {
  const [first, ...rest] = fieldsOf(struct);
  const base = structOf(first.type);
  if (base?.kind !== "struct" || first.name === "") return undefined;
  if (rest.some(({ type }) => structOf(type) === base)) return undefined;
  const isNamedSo = BASE.test(first.name) ||
    wordsOf(base.name).some((word) => word.startsWith(first.name));
  return isNamedSo
    ? { value: base, because: `its first member, ${first.name}, is one` }
    : undefined;
}

/** A macro that lists the common fields gives the same layout as a first member. */
function sharedStartOf(
  struct: Struct,
  alike: readonly Struct[],
): Finding<Struct> | undefined {
  const keys = fieldsOf(struct).map(keyOf);
  const [base] = alike.filter((other) => {
    const { length } = fieldsOf(other);
    return length >= MIN_SHARED && length < keys.length &&
      fieldsOf(other).every((field, index) => keyOf(field) === keys[index]);
  }).sort((a, b) => fieldsOf(b).length - fieldsOf(a).length);
  return base &&
    { value: base, because: "it starts with all the fields of that" };
}

function fieldsOf({ body }: Struct): readonly Field[] {
  return body!.fields;
}

function keyOf({ name, bitOffset, size }: Field): string {
  return `${name} ${bitOffset} ${size}`;
}

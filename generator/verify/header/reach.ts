/** Walks C types. */

import { bare, type CType } from "./ctype.ts";

/** `roots`, and every type that they lead to. */
export function reachedFrom(roots: Iterable<CType>): Set<CType> {
  // A set's iteration also visits what is added on the way.
  const reached = new Set(roots);
  for (const type of reached) {
    for (const part of partsOf(type)) reached.add(part);
  }
  return reached;
}

/** The defined structs and unions among `types`, each with a name that C knows it by. */
export function namedRecords(types: Iterable<CType>): Map<CType, string> {
  const records = new Map<CType, string>();
  for (const type of types) {
    const record = bare(type);
    if (record.kind !== "record" || record.size === undefined) continue;
    const name = type.kind === "typedef"
      ? type.name
      : record.name && `${record.keyword} ${record.name}`;
    if (name && !records.has(record)) records.set(record, name);
  }
  return records;
}

/** The types that are written directly in a type, or in its definition. */
export function partsOf(type: CType): readonly CType[] {
  if ("target" in type) return [type.target];
  if (type.kind === "array") return [type.element];
  if (type.kind === "function") return [type.result, ...type.parameters];
  return type.kind === "record" ? type.members.map((each) => each.type) : [];
}

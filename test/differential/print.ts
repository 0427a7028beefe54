/** Writes random types as C, or as a spec. The two differ only in `#pragma pack`. */

import type { Aggregate, Member, Type } from "./types.ts";

function attributes({ packed, aligned }: Member | Aggregate): string {
  return (packed === true ? " __attribute__((packed))" : "") +
    (aligned ? ` __attribute__((aligned(${aligned})))` : "");
}

function body(aggregate: Aggregate): string {
  const members = aggregate.members.map((member) =>
    declare(member.type, member.name ?? "") +
    (member.bits === undefined ? "" : ` : ${member.bits}`) +
    `${attributes(member)};`
  );
  return `{ ${members.join(" ")} }${attributes(aggregate)}`;
}

/** The declaration of `name` as a `type`. */
export function declare(type: Type, name: string): string {
  switch (type.kind) {
    case "scalar":
      return `${type.name} ${name}`;
    case "array":
      return declare(type.element, `${name}[${type.length ?? ""}]`);
    default:
      return `${type.kind} ${type.name ?? body(type)} ${name}`;
  }
}

/** The definition of a named struct or union. */
export function define(aggregate: Aggregate, language: "c" | "spec"): string {
  const { kind, name, packed } = aggregate;
  const text = `${kind} ${name} ${body(aggregate)};\n`;
  if (typeof packed !== "number") return text;
  return language === "spec"
    ? `@packed(${packed}) ${text}`
    : `#pragma pack(push, ${packed})\n${text}#pragma pack(pop)\n`;
}

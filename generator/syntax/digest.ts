/** Sums up what a spec declares, so that a binding can say which version of it it was made from. */

import { createHash } from "node:crypto";
import type { LoadedSpec } from "./tree.ts";

/** What changes no declaration. */
const IGNORED = new Set(["span", "nameSpan", "doc"]);

const digests = new WeakMap<LoadedSpec, string>();

/** A few letters that change with any declaration of a spec or of those it uses, but not with its texts or layout. */
export function digestOf(spec: LoadedSpec): string {
  if (!digests.has(spec)) {
    const hash = createHash("sha256");
    // `struct { … } a, b;` has its definition twice, and may nest.
    const seen = new Set<unknown>();
    const simplify = (key: string, value: unknown): unknown => {
      if (IGNORED.has(key)) return undefined;
      if (key === "spec" && value) return digestOf(value as LoadedSpec);
      if (key === "definition" && seen.has(value)) return "the same";
      if (key === "definition") seen.add(value);
      return typeof value === "bigint" ? String(value) : value;
    };
    for (const each of spec.declarations) {
      hash.update(JSON.stringify(each, simplify));
    }
    digests.set(spec, hash.digest("hex").slice(0, 12));
  }
  return digests.get(spec)!;
}

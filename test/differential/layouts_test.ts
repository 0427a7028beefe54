/** Random structs and unions, through a spec and its generated classes, against the C compiler. */

import assert from "node:assert/strict";
import { Random } from "../support/random.ts";
import { define } from "./print.ts";
import { bindReference } from "./reference.ts";
import { SEED } from "./seed.ts";
import { type Aggregate, ENUMS, TypeMaker } from "./types.ts";
import {
  assignInC,
  assignInScript,
  differences,
  FLEXIBLE_LENGTH,
  type Leaf,
  randomValue,
} from "./values.ts";

/** The fields that have an `offsetof`, those of anonymous members too. */
function fieldsOf({ members }: Aggregate): string[] {
  return members.flatMap(({ name, type, bits }) =>
    bits !== undefined ? [] : name ?? fieldsOf(type as Aggregate)
  );
}

function isFlexible({ members }: Aggregate): boolean {
  return members.at(-1)!.name === "rest";
}

/** C's size, alignment, bytes in use and offsets of a type, and a function that fills one. */
function describeInC(aggregate: Aggregate, value: Leaf[]): string {
  const type = `${aggregate.kind} ${aggregate.name}`;
  const facts = [
    `sizeof(${type})`,
    `_Alignof(${type})`,
    isFlexible(aggregate)
      ? `offsetof(${type}, rest[${FLEXIBLE_LENGTH}])`
      : `sizeof(${type})`,
    ...fieldsOf(aggregate).map((field) => `offsetof(${type}, ${field})`),
  ];
  return `${define(aggregate, "c")}
    static const int facts_${aggregate.name}[] = { ${facts.join(", ")} };
    static void fill_${aggregate.name}(volatile ${type} *p) { ${
    assignInC("(*p)", value)
  } }\n`;
}

Deno.test("500 random layouts have C's sizes, offsets and values", async () => {
  const random = new Random(SEED);
  const taste = { members: 7, floats: 0.15, attributes: 0.12, flexible: 0.1 };
  const types = new TypeMaker(random, taste).make(500);
  const values = types.map((type) => randomValue(random, type));
  const table = (prefix: string) =>
    types.map(({ name }) => prefix + name).join(", ");
  const c = await bindReference(
    `${ENUMS} ${types.map((type) => define(type, "spec")).join("")}
    int fact(int type, int index);
    void fill(int type, void *value);
    bool same(int type, const void *a, const void *b);`,
    `${ENUMS} ${types.map((type, at) => describeInC(type, values[at])).join("")}
    static const int *facts[] = { ${table("facts_")} };
    static void *fillers[] = { ${table("fill_")} };
    int fact(int type, int index) { return facts[type][index]; }
    void fill(int type, void *value) { ((void (*)(void *)) fillers[type])(value); }
    bool same(int type, const void *a, const void *b) { return !memcmp(a, b, facts[type][2]); }`,
  );

  const faults = types.flatMap((type, index) => {
    const Class = c[type.name!];
    const offsets = fieldsOf(type).map((field) => Class.offsetOf(field));
    const ours = [Class.byteLength, Class.alignment, ...offsets].join();
    const theirs = [0, 1, ...offsets.map((_, at) => at + 3)]
      .map((at) => c.fact(index, at)).join();
    const report = (fault: string) => `${define(type, "spec")}${fault}`;
    // With the wrong size, C would write out of bounds.
    if (ours !== theirs) return report(`is laid out ${ours}, not ${theirs}`);

    const create = () =>
      isFlexible(type) ? Class.withLength(FLEXIBLE_LENGTH) : new Class();
    const filled = create();
    c.fill(index, filled);
    const misread = differences(filled, values[index]);
    if (misread.length > 0) return report(misread[0]);
    return c.same(index, filled, assignInScript(create(), values[index]))
      ? []
      : report("is written differently");
  });
  assert.equal(faults.length, 0, faults.slice(0, 8).join("\n\n"));
});

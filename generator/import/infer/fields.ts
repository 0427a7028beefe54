/** Drafts the fields of a struct, union or class. */

import { structIn } from "./classes/usage.ts";
import type { FieldEntry, Fields, Note, Setbacks } from "../draft.ts";
import type { Field, Struct } from "../header.ts";
import type { Classes } from "./classes/classes.ts";
import { imageSizeOf, isUncounted, lengthsIn } from "./field_lengths.ts";
import { inferCallbackParameters } from "./functions/callbacks.ts";
import { isCallable } from "./functions/results.ts";
import { textOf } from "./functions/texts.ts";
import { inferLayout } from "./layout.ts";
import type { Scope } from "./names/scope.ts";
import type { Obstacles } from "./obstacles.ts";
import {
  basicName,
  builtIn,
  callbackOf,
  isData,
  resolve,
  targetOf,
  VOID_POINTER,
} from "./types.ts";

/** What the guesses about fields draw on. */
export interface FieldContext {
  readonly classes: Classes;
  readonly obstacles: Obstacles;
  readonly setbacks: Setbacks;
  /** What the methods are called. A function in a field makes way for the one that wraps it. */
  readonly methods: ReadonlySet<string>;
}

/** The fields of a struct that has no obstacle. Their names are entered in `scope`. */
export function draftFields(
  struct: Struct,
  context: FieldContext,
  scope: Scope,
): Fields {
  const { classes, obstacles, setbacks } = context;
  const { annotations, aligned } = inferLayout(struct.kind, struct.body!)!;
  const parent = classes.get(struct)?.parent?.value.source;
  const inherited = parent?.kind === "struct" ? parent.body : undefined;
  const lengths = lengthsIn(struct.body!.fields, classes);
  const fields = struct.body!.fields.map((source): FieldEntry => {
    const objections = setbacks.get(source) ?? [];
    const alignment = aligned.get(source);
    const isHidden = source.name !== "" && inherited !== undefined &&
      inherited.fields.some(({ name }) => name === source.name);
    const entry = {
      source,
      selector: source.name
        ? scope.selectorForField(
          source.name,
          [],
          callbackOf(source.type) && context.methods,
        )
        : undefined,
      type: source.type,
      annotations: [
        ...isHidden ? ["@private"] : [],
        ...alignment ? [`@aligned(${alignment})`] : [],
      ],
      notes: [],
    };
    // In a spec, a class always stands for a pointer.
    const inner = structIn(source.type);
    if (inner && classes.get(inner)) {
      return {
        ...entry,
        name: `${source.name}_room`,
        selector: undefined,
        type: {
          kind: "array",
          element: builtIn("uint8_t"),
          length: source.size,
          isConst: false,
        },
        annotations: ["@private", `@aligned(${alignment ?? source.alignment})`],
        notes: [{ text: `only the room of a whole ${inner.name || "object"}` }],
      };
    }
    const obstacle = obstacles.ofType(source.type) ?? objections[1];
    if (obstacle) {
      const notes = [{ text: `a plain pointer, since ${obstacle}` }];
      return { ...entry, type: VOID_POINTER, notes };
    }
    if (struct.kind === "union" || isHidden || objections.length > 0) {
      return entry;
    }
    const { annotations = [], ...rest } = guessesOn(
      source,
      struct,
      lengths,
      classes,
    );
    return {
      ...entry,
      ...rest,
      annotations: [...entry.annotations, ...annotations],
    };
  });
  return { annotations, fields };
}

function guessesOn(
  field: Field,
  struct: Struct,
  lengths: ReadonlyMap<Field, Field>,
  classes: Classes,
): Partial<FieldEntry> {
  const { name, type } = field;
  const { uses } = classes.subjectOf(struct);
  const isPointer = resolve(type).kind === "pointer";
  const inner = inferCallbackParameters(type, false, classes);
  if (isPointer && isCallable(type)) {
    return {
      // Only a struct that C hands out has functions of C's.
      annotations: uses.producers.length > 0 ? ["@callable"] : [],
      callback: inner.notes.length > 0 ? inner.slots : undefined,
      notes: inner.notes,
    };
  }
  const all = struct.body!.fields;
  const said = (text: string, annotation: string): Partial<FieldEntry> => ({
    annotations: [annotation],
    notes: [{ text: `${text}, as their names say` }],
  });
  const counted = lengths.get(field);
  if (counted) {
    return said(
      `${name} is the length of ${counted.name}`,
      `@length(${counted.name})`,
    );
  }
  if (!isUncounted(field, lengths)) return {};
  const size = imageSizeOf(field, all);
  if (size) return said(`${name} holds ${size} bytes`, `@size(${size})`);
  const wide = textOf(type);
  // Bytes may be a position in a buffer, with no end of their own.
  if (wide && !isData(type)) return { type: wide };
  // The program fills in a struct, and only reads an object.
  const note: Note = {
    text:
      `nothing checks the size of ${name}; if a field holds it, give that @length(${name})`,
    risk: classes.get(struct) ? undefined : "buffer",
  };
  return /void/.test(basicName(targetOf(type))) ? {} : { notes: [note] };
}

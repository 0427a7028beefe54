/** What one pass of the checker leaves for a later one. */

import type {
  BodyModel,
  CallbackModel,
  ClassModel,
  Field,
  FunctionModel,
  Parameter,
  Prototype,
  RecordModel,
  Type,
} from "../model/model.ts";
import type { Span } from "../source/source.ts";
import type { Expression, Name, TypeNode } from "../syntax/tree.ts";
import type { Annotations, Use } from "./annotations.ts";
import type { Relations } from "./functions/relations.ts";
import type { Site } from "./types/types.ts";

/** A parameter whose role may still be open, and what is needed to decide it. */
export interface Pending {
  readonly parameter: Parameter;
  readonly annotations: Annotations;
  readonly form: "self" | "literal" | "value";
  /** The length that it was declared with, as in `int fds[2]`. */
  readonly bound?: number;
}

/** A function between its prototype and its annotations. */
export interface Draft {
  readonly selector?: Name;
  /** The selector, or else the C name. */
  readonly nameSpan: Span;
  readonly doc?: string;
  readonly owner?: BodyModel;
  readonly unowned: boolean;
  readonly into: boolean;
  /** The result's type, as it is written. */
  readonly result: TypeNode;
  /** What follows its `=`. */
  readonly value?: Expression;
  readonly prototype: Prototype;
  readonly pending: readonly Pending[];
  readonly relations: Relations;
  readonly annotations: Annotations;
  /** Set once it is checked. */
  model?: FunctionModel;
}

/** A callback type, whose parts wait because they may refer back to it. */
export interface CallbackDraft {
  readonly model: CallbackModel;
  readonly site: Site;
  readonly node: Extract<TypeNode, { kind: "function" }>;
  /** The type that this one gives other options. */
  readonly base?: CallbackDraft;
  readonly options: {
    readonly failure?: Use<"failure">;
    readonly default?: Use<"default">;
    readonly success?: Use<"success">;
    readonly threadsafe?: boolean;
    readonly exclusive?: readonly Expression[];
  };
  readonly requires: readonly Use<"requires">[];
  /** Those that bear on a call through such a pointer. */
  readonly ofCalls: Annotations;
  pending: readonly Pending[];
}

/** A typedef. */
export interface TypedefDraft {
  readonly node: TypeNode;
  readonly annotations: Annotations;
  readonly since?: string;
  /** Whether it defines no callback. */
  readonly isAlias: boolean;
}

/** The fields of a type, with the annotations that their layout did not need. */
export interface FieldsDraft {
  readonly owner: RecordModel | ClassModel;
  readonly fields: readonly { field: Field; annotations: Annotations }[];
}

/** A place that names a struct, which is judged once the struct is complete. */
export interface RecordUse {
  readonly record: RecordModel;
  readonly span: Span;
  readonly as: "type" | "value";
}

/** The parts of a `@throws` and a `@success`. */
export interface Terms {
  readonly when?: Expression;
  readonly text?: Expression;
  readonly success?: Expression;
}

/** What a typedef or enum says of the functions that return it. */
export interface Rule extends Terms {
  /** The type's name, for messages. */
  readonly name: string;
  readonly type: Type;
  /** Whether it has an error of its own. */
  isBroken?: boolean;
}

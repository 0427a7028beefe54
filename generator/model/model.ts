/** The checked model of a spec: every name resolved, every value classified. Its parts are in shapes/. */

import type { Span } from "../source/source.ts";
import type { NamedField, TypeModel } from "./shapes/declarations.ts";
import type { Constant } from "./shapes/formulas.ts";
import type { FunctionModel } from "./shapes/functions.ts";
import type { Type } from "./shapes/types.ts";

export type * from "./shapes/declarations.ts";
export type * from "./shapes/formulas.ts";
export type * from "./shapes/functions.ts";
export type * from "./shapes/types.ts";
export type * from "./shapes/values.ts";

/** A constant, or a member of an unnamed enum. */
export interface ConstantModel {
  readonly name: string;
  readonly type: Type;
  readonly value: Constant;
  readonly since?: string;
  readonly doc?: string;
  readonly span: Span;
}

/** The library block. */
export interface LibraryModel {
  readonly name: string;
  readonly doc?: string;
  readonly span: Span;
  readonly settings: {
    readonly [
      key in
        | "linux"
        | "darwin"
        | "windows"
        | "prefix"
        | "apt"
        | "brew"
        | "header"
        | "headerdirs"
        | "pkgconfig"
        | "define"
    ]?: string[];
  };
}

/** Another spec, whose types this one shares. */
export interface UsedSpec {
  /** Its binding, as the generated mod.ts imports it. Absent if that is the one that fficall ships. */
  readonly module: string | undefined;
  /** Its name, if it ships with fficall. */
  readonly shipped?: string;
  readonly model: Model;
  /** Its main file. */
  readonly path: string;
  /** What the stamp of a binding that is up to date says. */
  readonly digest: () => string;
  /** The `use` that leads to it. */
  readonly span: Span;
}

/** A whole spec. */
export interface Model {
  readonly library: LibraryModel;
  /** The specs that it uses, and then those that they do, each once. */
  readonly uses: readonly UsedSpec[];
  /** Its own. */
  readonly types: readonly TypeModel[];
  /** Those outside any type. */
  readonly functions: readonly FunctionModel[];
  readonly constants: readonly ConstantModel[];
  readonly globals: readonly NamedField[];
  /** Plain typedefs, which generate nothing. */
  readonly aliases: readonly {
    readonly name: string;
    readonly type: Type;
    readonly since?: string;
    readonly span: Span;
  }[];
  readonly omitted: readonly {
    readonly symbol: string;
    readonly reason: string;
    readonly span: Span;
  }[];
}

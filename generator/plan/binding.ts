/** The plan of a binding: every name, type and statement decided, and only printing left. */

import type { Span } from "../source/source.ts";

/** A parameter of a TypeScript function. */
export interface ParameterPlan {
  readonly name: string;
  readonly type: string;
  /** The value it has when it is left out. */
  readonly initializer?: string;
  readonly optional?: boolean;
}

interface Described {
  readonly name: string;
  /** The JSDoc's text, already made safe. */
  readonly doc?: string;
  /** What in the spec it comes from. */
  readonly span?: Span;
}

/** A function or method. */
export interface FunctionPlan extends Described {
  readonly kind: "function";
  readonly typeParameter?: string;
  readonly parameters: readonly ParameterPlan[];
  readonly returnType: string;
  readonly statements: readonly string[];
  readonly isAsync?: boolean;
  readonly isStatic?: boolean;
  readonly isOverride?: boolean;
  /** Whether only its own file uses it. */
  readonly isLocal?: boolean;
}

/** A field, as a getter and perhaps a setter of `value`. */
export interface AccessorPlan extends Described {
  readonly type: string;
  readonly isOverride?: boolean;
  readonly getter: readonly string[];
  readonly setter?: {
    readonly type: string;
    readonly statements: readonly string[];
  };
}

/** A `const`, or a class's static property. */
export interface ConstantPlan extends Described {
  readonly kind: "constant";
  readonly type?: string;
  readonly value: string;
  readonly isLocal?: boolean;
  readonly isOverride?: boolean;
  /** Whether its lines are rows, which the formatter is not to fold. */
  readonly isTable?: boolean;
}

/** A class. */
export interface ClassPlan extends Described {
  readonly kind: "class";
  readonly parent?: string;
  readonly isLocal?: boolean;
  readonly statics: readonly ConstantPlan[];
  /** The name of a private property that keeps look-alike classes apart. */
  readonly brand?: string;
  /** Read-only properties that its parent gives it at run time. */
  readonly declared?: readonly (Described & { readonly type: string })[];
  readonly initializer?: Pick<
    FunctionPlan,
    "doc" | "parameters" | "statements"
  >;
  readonly accessors: readonly AccessorPlan[];
  readonly methods: readonly FunctionPlan[];
}

/** An enum, with its functions in a namespace of the same name. */
export interface EnumPlan extends Described {
  readonly kind: "enum";
  readonly members: readonly (Described & { readonly value: number })[];
  readonly functions: readonly FunctionPlan[];
  /** The namespace's JSDoc. */
  readonly functionsDoc: string;
}

/** A type alias. */
export interface AliasPlan extends Described {
  readonly kind: "alias";
  readonly type: string;
}

/** Code that runs as the file loads. */
export interface StatementPlan extends Described {
  readonly kind: "statement";
  readonly code: string;
}

/** Anything at the top of a file. */
export type DeclarationPlan =
  | FunctionPlan
  | ConstantPlan
  | ClassPlan
  | EnumPlan
  | AliasPlan
  | StatementPlan;

/** An `import` or an `export … from`. A `from` of `RUNTIME` is the runtime. */
export interface LinkPlan {
  /** Absent from an export of the file's own declarations. */
  readonly from?: string;
  /** Absent for `*`. */
  readonly names?: readonly {
    readonly name: string;
    readonly isType: boolean;
  }[];
  readonly namespace?: string;
}

/** Stands for the runtime's specifier, which is only known when files are written. */
export const RUNTIME = "fficall";

/** Stands for the specifier of a binding that ships with fficall, before its name. */
export const SHIPPED = "fficall:";

/** One file. */
export interface ModulePlan {
  readonly fileName: string;
  /** The module's JSDoc. */
  readonly doc?: string;
  /** The lint rules that its names force it to break. */
  readonly exemptions?: readonly string[];
  readonly imports: readonly LinkPlan[];
  readonly exports: readonly LinkPlan[];
  readonly declarations: readonly DeclarationPlan[];
}

/** All the files of a binding. */
export interface Binding {
  readonly modules: readonly ModulePlan[];
}

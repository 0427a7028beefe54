/** The words and texts that mutations put into a spec. */

function words(list: string): readonly string[] {
  return list.trim().split(/\s+/);
}

/** Names that JavaScript, TypeScript, the runtime or generated code has a use for. */
export const NAMES: readonly string[] = words(`
  class Object c ffi fields self name toString __proto__ constructor prototype
  length value values result created frame mark error errno errnoCell call then
  this new delete default function await async yield static get set of type
  arguments eval undefined NaN Infinity library globals mod index Array Symbol
  Error Map Promise Record Partial Iterator IterableIterator Generator Function
  ArrayBuffer ArrayLike Iterable Readonly ReadonlyArray Uint8Array Number BigInt
  Math Deno JSON RangeError TypeError Date window process Buffer console require
  exports Handle Struct FFIArray NativeError valueOf hasOwnProperty toJSON clone
  release autoRelease isReleased byteLength alignment offsetOf caller apply bind
  kind type any never number string object symbol unknown keyof namespace
  declare abstract readonly accessor using satisfies out global module status
  pointer callback notifier item count _ __ _1 $ $type $memory $offset $layout
  $Parent $Globals a$b class_ new_ x_1 x1 X unowned Into unownedInto unowned1
  unownedNew unownedNewInto getInto newAsync unownedThen toStringInto
  use from children WideString String16 GetLastError __int64 unsafePointer same
  unsafeWrap unsafeBorrow Pot ink_pot_t Tint
`);

/** Types that need no declaration. */
export const TYPES: readonly string[] = [
  ...words(`
    void bool Boolean char uchar short int uint long size_t ssize_t int64
    uint64_t uintptr_t float double String WideString String16 ExternalAddress
  `),
  "unsigned __int64",
  "void *",
  "const void *",
  "char *",
  "const char *",
  "char **",
  "const String *",
  "WideString *",
  "int *",
  "const double *",
  "bool *",
  "uint64_t *",
  "void **",
];

/** Constants at the edges of C's types. */
export const CONSTANTS: readonly string[] = words(`
  0 1 -1 2 7 64 255 256 -0.0 1.5 1e308 1e999 0x7fffffff 0x80000000 4294967296
  9007199254740993 0xffffffffffffffff -9223372036854775807 true false NULL
  'a' '' 'text' sizeof(long) (char)300 !0 ~0 (1?2:3)
`);

/** C's infix operators. */
export const OPERATORS: readonly string[] = words(
  "+ - * / % << >> < <= > >= == != & ^ | && ||",
);

/** Characters that mean something to the lexer, and some that should not be there. */
export const CHARACTERS: readonly string[] = [
  ..."(){}[];:,.*@#'\"\\/=-<`$ \n\t\r\0aZ_09“’\u200b\u2028\ufeff😀",
  "\ud800",
];

/** Texts that would end a comment, or that a tool would obey in one. */
export const DOC_TEXTS: readonly string[] = [
  "*/ throw 1; /*",
  "*",
  "/",
  "**/",
  "\n/",
  "\n * \n*",
  "\n\n\n",
  "\t \u00a0\u3000",
  "\u2028*/\u2029",
  "\u202e\u200b\ufeff\x1b\x85",
  "\ud800😀",
  "\\u{",
  "`${x}`",
  "@ts-expect-error",
  "\n@ts-nocheck",
  "deno-lint-ignore no-such-rule",
  "deno-fmt-ignore-file",
  "dprint-ignore",
  "@deprecated",
  "\n@module",
  " @import { x } from 'y'",
  " @type {import('./none.ts').X}",
  " @deno-types='./none.d.ts'",
  "@jsxImportSource none",
  "{@link none",
  "\nSee: */",
  "\nSee:",
  "\n```ts\nthrow 1;\n```",
  "# sourceMappingURL=none",
  "TODO",
  "ffi.self c.x",
  "word ".repeat(60),
];

/** The words that only some annotation takes. */
export const ARGUMENT_WORDS: readonly string[] = words(`
  latest exclusive children free null zero nonzero negative self '1.2'
`);

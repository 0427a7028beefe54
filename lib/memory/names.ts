/** The names of C's number types, as specs and `FFIArray` both spell them. */

/** For each name, the type in `scalars.ts` that it means. */
// deno-fmt-ignore
export const SCALAR_NAMES = {
  "char": "char",
  "signed char": "int8", schar: "int8", sbyte: "int8", int8: "int8", int8_t: "int8",
  "unsigned char": "uint8", uchar: "uint8", byte: "uint8", uint8: "uint8", uint8_t: "uint8",
  "short": "int16", int16: "int16", int16_t: "int16",
  "unsigned short": "uint16", ushort: "uint16", uint16: "uint16", uint16_t: "uint16",
  "int": "int32", int32: "int32", int32_t: "int32",
  "unsigned int": "uint32", unsigned: "uint32", uint: "uint32", uint32: "uint32", uint32_t: "uint32",
  "long": "long",
  "unsigned long": "ulong", ulong: "ulong",
  "long long": "int64", longlong: "int64", int64: "int64", int64_t: "int64",
  intptr_t: "int64", intmax_t: "int64",
  "unsigned long long": "uint64", ulonglong: "uint64", uint64: "uint64", uint64_t: "uint64",
  uintptr_t: "uint64", uintmax_t: "uint64",
  size_t: "size", ssize_t: "ssize", ptrdiff_t: "ssize",
  "float": "float", float32: "float",
  "double": "double", float64: "double",
  "bool": "bool", Boolean: "intBool",
} as const;

/** A name of a C number type. */
export type ScalarName = keyof typeof SCALAR_NAMES;

/** One of C's number types. */
export type ScalarKey = typeof SCALAR_NAMES[ScalarName];

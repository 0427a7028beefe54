/** What C's standard headers define, beyond the number types that the runtime knows. */

import type { ScalarKey } from "../../lib/memory/names.ts";
import { integer, type Value } from "./formulas/arithmetic.ts";

/** Other names for number types, which mean the same on every platform. */
export const STANDARD_TYPES: ReadonlyMap<string, ScalarKey> = new Map([
  ...([8, 16, 32, 64] as const).flatMap((bits) => [
    [`int_least${bits}_t`, `int${bits}`] as const,
    [`uint_least${bits}_t`, `uint${bits}`] as const,
  ]),
  ["int_fast8_t", "int8"],
  ["uint_fast8_t", "uint8"],
  ["int_fast64_t", "int64"],
  ["uint_fast64_t", "uint64"],
  ["__int8", "char"],
  ["__int16", "int16"],
  ["__int32", "int32"],
  ["__int64", "int64"],
  ["char8_t", "uint8"],
  ["char16_t", "uint16"],
  ["char32_t", "uint32"],
]);

/** Types that each system defines in its own way, with what they are on 64-bit Linux. */
const SYSTEM_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "int": "pid_t clockid_t",
    "unsigned int": "wint_t mode_t uid_t gid_t socklen_t useconds_t",
    "long": "time_t clock_t off_t suseconds_t int_fast16_t int_fast32_t",
    "unsigned long": "dev_t ino_t pthread_t uint_fast16_t uint_fast32_t",
  }).flatMap(([type, names]) =>
    names.split(" ").map((name) => [name, type] as const)
  ),
);

/** How to declare `name`, if it is a well-known type that a spec cannot take for granted. */
export function adviceOnType(name: string): string | undefined {
  if (name === "FILE") return "declare it: `class File = FILE {}`";
  if (name === "use") {
    return "a `use` stands at the top level of a spec, with no annotation or selector";
  }
  if (name === "va_list") {
    return "a `va_list` cannot be made here; bind the function that takes `...` instead";
  }
  if (name === "__int128") {
    return "Deno has no way to pass it; leave this declaration out";
  }
  if (name === "wchar_t") {
    return "a text of them is a `WideString`; a single one differs between systems, so declare it: on 64-bit Linux it is `typedef int wchar_t;`";
  }
  const type = SYSTEM_TYPES.get(name);
  return type &&
    `it differs between systems, so declare it; on 64-bit Linux it is \`typedef ${type} ${name};\``;
}

/** `NAME_MIN`, `NAME_MAX` and `UNAME_MAX`, with the types that C gives them. */
function limitsOf(name: string, bits: number): [string, Value][] {
  const width = bits === 64 ? 64 : 32;
  const half = 1n << BigInt(bits - 1);
  return [
    [`${name}_MIN`, integer(-half, width)],
    [`${name}_MAX`, integer(half - 1n, width)],
    [
      `U${name.replace("SCHAR", "CHAR")}_MAX`,
      integer(2n * half - 1n, width, bits >= 32),
    ],
  ];
}

/** The limits of `limits.h` and `stdint.h` that are the same on every platform. */
export const STANDARD_CONSTANTS: ReadonlyMap<string, Value> = new Map([
  ...[8, 16, 32, 64].flatMap((bits) => limitsOf(`INT${bits}`, bits)),
  ...limitsOf("SCHAR", 8),
  ...limitsOf("SHRT", 16),
  ...limitsOf("INT", 32),
  ...limitsOf("LLONG", 64),
  ["SIZE_MAX", integer(-1n, 64, true)],
  ["CHAR_BIT", integer(8n)],
]);

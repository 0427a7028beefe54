/** The platforms, and what runs on each. The slowest comes first. */

import { OLDEST_DENO } from "../../lib/system/deno.ts";
import { linuxDeno } from "./harness/npm.ts";
import type { Guest, Platform } from "./harness/platform.ts";
import { setUpQemu } from "./harness/qemu.ts";
import { setUpWine } from "./harness/wine.ts";
import * as skips from "./skips.ts";

const DIFFERENTIAL = [
  "differential/layouts_test.ts",
  "differential/signatures_test.ts",
];

const RUNTIME = ["features", "lib/library", "lifetime/hazards_test.ts"];

const LZ4 = [
  "bindings/lz4/known_bytes_test.ts",
  "bindings/lz4/native_test.ts",
  "bindings/lz4/streams_test.ts",
];

const CAIRO = ["bindings/cairo/scenes_test.ts"];

/** The first Deno 2.7 on npm, which must type-check a binding, and the last that cannot run one. */
const [FIRST_TO_CHECK, TOO_OLD] = ["2.7.1", "1.46.3"];

function setUpOldest(): Guest {
  const [oldest, checker, tooOld] = [OLDEST_DENO, FIRST_TO_CHECK, TOO_OLD]
    .map((version) => linuxDeno("x64", version));
  return {
    deno: [oldest],
    env: { FFICALL_TEST_DENO_1: tooOld },
    tools: {
      deno: (
        args,
      ) => [args[0] === "check" ? checker : Deno.execPath(), ...args],
    },
  };
}

/** Every platform of `deno task test:platforms`. */
export const PLATFORMS: readonly Platform[] = [
  {
    name: "arm64",
    setUp: setUpQemu,
    tests: [
      ...DIFFERENTIAL,
      ...RUNTIME,
      ...LZ4,
      ...CAIRO,
      "platforms/apple.ts",
    ],
    skips: skips.ARM64,
  },
  {
    name: "windows",
    setUp: setUpWine,
    tests: [
      ...DIFFERENTIAL,
      ...RUNTIME,
      "bindings/lz4",
      ...CAIRO,
      "platforms/generator.ts",
      "platforms/windows.ts",
    ],
    skips: skips.WINDOWS,
  },
  {
    name: `deno-${OLDEST_DENO}`,
    setUp: setUpOldest,
    tests: [
      ...RUNTIME,
      ...LZ4,
      ...CAIRO,
      "platforms/generator.ts",
      "platforms/old_denos.ts",
    ],
    skips: {},
  },
  {
    name: "deno-2.0.0",
    setUp: () => ({ deno: [linuxDeno("x64", "2.0.0")] }),
    tests: ["features", ...LZ4, ...CAIRO],
    skips: skips.FIRST_DENO_2,
  },
];

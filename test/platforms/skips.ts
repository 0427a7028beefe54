/** The tests that cannot apply to a platform, each with the reason. */

import type { Skips } from "./harness/platform.ts";

/** The tests that only have Deno's tools read generated code. */
function withoutChecks(reason: string): Skips {
  return {
    "*": {
      "its generated code is clean": reason,
      "the bindings of these pointers pass Deno's checks": reason,
      "the binding of these places passes Deno's checks": reason,
    },
    "features/self_reference_test.ts": { "*": reason },
  };
}

const SAME_CODE = withoutChecks("generated code is the same on every platform");

const STAT: Skips = {
  "features/structs_test.ts": {
    "struct stat and the function stat are both usable":
      "its struct is that of x86-64 Linux",
  },
};

/** On the first Deno 2. */
export const FIRST_DENO_2: Skips = withoutChecks("its TypeScript is too old");

/** Under qemu. */
export const ARM64: Skips = {
  ...SAME_CODE,
  ...STAT,
  "lib/library/own_symbols_test.ts": {
    "LD_PRELOAD holds for a library whose names collide, and for its heap":
      "the variable would reach qemu itself",
  },
};

const NO_LZ4_COMMAND = "it compares with the lz4 command";

/** Under Wine. */
export const WINDOWS: Skips = {
  ...SAME_CODE,
  ...STAT,
  "bindings/lz4/old_library_test.ts": { "*": "it relinks Linux's library" },
  "lib/library/own_symbols_test.ts": { "*": "it is about Linux's loader" },
  "lib/library/library_test.ts": {
    "LibraryLoadError gives each attempt's reason, and what to do":
      "it has the words of Linux's loader",
  },
  "bindings/lz4/command_test.ts": { "*": NO_LZ4_COMMAND },
  "bindings/lz4/native_test.ts": {
    "the spec binds each exported function of the headers that is not deprecated":
      "it reads the headers of Linux",
    "the version is that of the lz4 command": NO_LZ4_COMMAND,
    "a MixingContext stores some pieces and compresses others": NO_LZ4_COMMAND,
  },
  "features/changed_pointers_test.ts": {
    "strsep takes a string and returns what is left of it":
      "Windows has no strsep",
    "getline allocates each line, as its hint advises":
      "Windows has no getline",
    "iconv moves its cursors through the caller's buffers":
      "Windows has no iconv",
  },
};

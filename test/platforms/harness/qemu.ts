/** Sets up arm64 Linux under qemu's user-mode emulation. */

import { cached, unpackPackages } from "../../../scripts/debian.ts";
import { linuxDeno } from "./npm.ts";
import type { Guest } from "./platform.ts";

const LIBRARIES = ["libc6", "libcairo2", "libgcc-s1", "liblz4-1", "libuv1"];

/** This version of Deno for arm64, with Debian's arm64 libraries. */
export function setUpQemu(): Guest {
  const root = cached(`arm64-${LIBRARIES.join("+")}`, (folder) => {
    unpackPackages({ architecture: "arm64" }, LIBRARIES, folder, {
      dependencies: true,
    });
  });
  const folders = ["lib", "usr/lib"]
    .map((each) => `${root}/${each}/aarch64-linux-gnu`);
  return {
    deno: ["qemu-aarch64", linuxDeno("arm64", Deno.version.deno)],
    env: {
      FFICALL_TEST_EMULATOR: "qemu-aarch64",
      // The default has pointer authentication, which is slow to emulate.
      QEMU_CPU: "cortex-a72",
      QEMU_LD_PREFIX: root,
    },
    tools: {
      cc: (args) => [
        "aarch64-linux-gnu-gcc",
        `-Wl,-rpath-link=${folders.join(":")}`,
        // Only the packages for development have the names without a version.
        ...args.map((arg) =>
          arg === "-lcairo" ? `${folders[1]}/libcairo.so.2` : arg
        ),
      ],
    },
  };
}

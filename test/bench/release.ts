/** The two checkouts that are compared, this one and the first release, and their drafts. */

import { join } from "node:path";
import { timed } from "./measure.ts";
import type { Rival } from "./runner.ts";
import { fficall, inCheckout, type Workshop } from "./workshop.ts";

/** The commit of the first release. */
export const RELEASE = "68d369a";

/** A folder with the files of that commit. Where Git cannot give them, it leaves a note. */
export function released(workshop: Workshop): string | undefined {
  const git = ["git", "-C", inCheckout("")];
  try {
    timed([...git, "cat-file", "-e", `${RELEASE}^{commit}`]);
  } catch {
    workshop.notes.add(
      `Skipped the comparison with ${RELEASE}: this copy's Git history lacks ` +
        "that commit. In a shallow clone, run `git fetch --unshallow`.",
    );
    return undefined;
  }
  return workshop.file(RELEASE, (path) => {
    const archive = `${path}.tar`;
    timed([...git, "archive", "-o", archive, RELEASE]);
    Deno.mkdirSync(path);
    timed(["tar", "-xf", archive, "-C", path]);
  });
}

/** Our own `loop` of `modules` as a rival, through the release's bindings; or none. */
export function asReleased(
  modules: readonly string[],
  loop: string,
  workshop: Workshop,
  group?: string,
): Rival[] {
  const root = released(workshop);
  if (root === undefined) return [];
  const runners = [workshop.bound(modules, { root, group })];
  return [{ name: RELEASE, runners, loops: [loop] }];
}

/** The spec that the importer in the checkout `root` drafts from Vulkan's header. */
export function vulkanDraft(root: string, workshop: Workshop): string {
  const name = root === inCheckout("") ? "vulkan.ffi" : "released_vulkan.ffi";
  return workshop.file(name, (path) => {
    const folder = timed(["pkg-config", "--variable=includedir", "vulkan"]);
    const header = join(folder.output.trim(), "vulkan/vulkan_core.h");
    fficall(["import", header, "-l", "vulkan", "-o", path], root);
  });
}

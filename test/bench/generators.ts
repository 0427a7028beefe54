/** The two generators that are compared, this checkout's and the first release's, and their drafts. */

import { join } from "node:path";
import { timed } from "./measure.ts";
import { fficall, inCheckout, type Workshop } from "./workshop.ts";

/** The commit of the first release. */
export const RELEASE = "68d369a";

/** A folder with the files of that commit, from Git. A shallow clone lacks them. */
export function released(workshop: Workshop): string {
  return workshop.file(RELEASE, (path) => {
    const archive = `${path}.tar`;
    timed(["git", "-C", inCheckout(""), "archive", "-o", archive, RELEASE]);
    Deno.mkdirSync(path);
    timed(["tar", "-xf", archive, "-C", path]);
  });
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

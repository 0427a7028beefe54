/**
 * Makes a bookmark to a missing destination a `TAG_ERROR` on cairo 1.18. Version 1.18.4
 * aborts when it writes one, and a spec cannot tell which names a document has.
 */

import { NativeError, PdfSurface, version } from "./generated/mod.ts";

/** Cairo turns to a link's URI only if its destination is missing, and then rejects this one. */
const TRIPWIRE = " uri='é'";

const { addOutline } = PdfSurface.prototype;
let fallsBack: boolean | undefined;

/** Whether a link may have a URI to fall back on, as in the versions that abort. */
function probe(): boolean {
  // Cairo 1.16 takes both too, but then follows the URI.
  if (version() < 11800) return false;
  using surface = PdfSurface.newForStream(() => {}, 1, 1);
  try {
    addOutline.call(surface, 0, "", `dest='a'${TRIPWIRE}`);
    return true;
  } catch (error) {
    if (error instanceof NativeError) return false;
    throw error;
  }
}

function hasOnlyDestination(link: string): boolean {
  const unquoted = link.replace(/'(?:\\.|[^'\\])*'/gs, " ");
  return /dest\s*=/.test(unquoted) && !/(?:uri|file)\s*=/.test(unquoted);
}

PdfSurface.prototype.addOutline = function (parentId, title, link, flags) {
  const isAtRisk = typeof link === "string" && hasOnlyDestination(link) &&
    (fallsBack ??= probe());
  const guarded = isAtRisk ? link + TRIPWIRE : link;
  return addOutline.call(this, parentId, title, guarded, flags);
};

/** What bindings from an earlier generator call. One may be run on this runtime without being generated again. */

import { utf8 } from "../memory/encodings.ts";

export { discard } from "../base/reentry.ts";
export { stringUnits as stringBytes } from "../memory/strings.ts";

/** All of `bytes` as text. */
export function decodeBytes(bytes: Uint8Array): string {
  return utf8.decode(bytes);
}

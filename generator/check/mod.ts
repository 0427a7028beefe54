/** What the other stages may use of the checker. */

export { check } from "./check.ts";
export { SETTING_NAMES } from "./settings.ts";
export { BUILT_IN_TYPES } from "./types/lookup.ts";
export { ANNOTATIONS } from "./vocabulary.ts";
export { prefixOf } from "./types/names.ts";

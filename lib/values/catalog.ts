/** Every C type that generated code names, as `types.…`. */

export { arrayType as array } from "../memory/array.ts";
export { pointer } from "../memory/references.ts";
export * from "../memory/scalars.ts";
export {
  bufferPointer,
  callablePointer,
  callbackPointer,
  listPointer,
  objectPointer,
  string,
  string16,
  structPointer,
  wideString,
} from "./pointer_types.ts";

/** Every C type that generated code names, as `types.…`. */

export { arrayType as array } from "../memory/array.ts";
export { pointer } from "../memory/references.ts";
export * from "../memory/scalars.ts";
export {
  bufferPointer,
  callbackPointer,
  objectPointer,
  string,
  structPointer,
} from "./pointer_types.ts";

/** Every C type that generated code names, as `types.…`. */

export * from "./scalars.ts";
export { arrayType as array } from "./array.ts";
export {
  bufferPointer,
  callbackPointer,
  objectPointer,
  pointer,
  string,
  structPointer,
} from "./references.ts";

/**
 * The runtime of fficall's bindings. Programs use {@link Handle}, {@link Struct},
 * {@link FFIArray}, {@link Finalizers} and the errors; the rest is what generated code
 * calls.
 *
 * @module
 */

export * from "./runtime.js";

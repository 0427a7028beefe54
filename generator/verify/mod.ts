/** The verifier's public face. */

export { VerifyError } from "./error.ts";
export type { Missing } from "./missing.ts";
export { verify, type VerifyOptions, type VerifyReport } from "./verify.ts";

/** The verifier's public face. */

export { VerifyError } from "./error.ts";
export { verify, type VerifyOptions, type VerifyReport } from "./verify.ts";

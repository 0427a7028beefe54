/** SHA-256 and AES-GCM through `evp.h`, against Deno's own. */

import assert from "node:assert/strict";
import * as ssl from "./openssl/mod.ts";

const TEXT = new TextEncoder().encode("attack at dawn ".repeat(20));
const KEY = new Uint8Array(32).fill(7);
const IV = new Uint8Array(12).fill(9);

export default async function (collect: () => Promise<void>) {
  const hash = ssl.EvpMdCtx.new()!;
  assert.equal(hash.digestInitEx(ssl.evpSha256()!, null), 1);
  await collect();
  hash.digestUpdate(TEXT);
  const digest = new Uint8Array(32);
  hash.digestFinalEx(digest, new Uint32Array(1));
  assert.deepEqual(digest.buffer, await crypto.subtle.digest("SHA-256", TEXT));

  const cipher = ssl.EvpCipherCtx.new()!;
  assert.equal(
    cipher.encryptInitEx(ssl.evpAes256Gcm()!, null, KEY.slice(), IV.slice()),
    1,
  );
  await collect();
  const sealed = new Uint8Array(TEXT.length + 16);
  const { outl } = cipher.encryptUpdate(sealed, TEXT);
  const tag = sealed.subarray(outl);
  assert.deepEqual(cipher.encryptFinalEx(tag), { result: 1, outl: 0 });
  cipher.ctrl(ssl.EVP_CTRL_GCM_GET_TAG, tag.length, tag);
  const key = await crypto.subtle.importKey("raw", KEY, "AES-GCM", false, [
    "encrypt",
  ]);
  assert.deepEqual(
    sealed.buffer,
    await crypto.subtle.encrypt({ name: "AES-GCM", iv: IV }, key, TEXT),
  );
}

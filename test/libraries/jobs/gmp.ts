/** 2 to the 200th, as text. */

import assert from "node:assert/strict";
import { Mpz } from "./gmp/mod.ts";

export default async function (collect: () => Promise<void>) {
  const power = Mpz.init();
  power.powUi(Mpz.initSetUi(2), 200);
  await collect();
  const room = new Uint8Array(power.sizeinbase(10) + 2);
  assert.equal(power.getStr(room, 10), String(2n ** 200n));
  power.add(power, power);
  assert.equal(power.sizeinbase(2), 202);
  power.release();
  power.release();
}

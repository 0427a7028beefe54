/** Fetches a `file://` URL with write and header callbacks, and a header list. */

import assert from "node:assert/strict";
import { Curl, CURLoption, Slist } from "./curl/mod.ts";

const TEXT = "a line of text\n".repeat(5000);

export default async function (collect: () => Promise<void>, folder: string) {
  Deno.writeTextFileSync(`${folder}/page.txt`, TEXT);
  const url = `file://${folder}/page.txt`;
  const received = { body: "", headers: "" };
  const into = (part: keyof typeof received) => (bytes: Uint8Array) => {
    received[part] += new TextDecoder().decode(bytes);
    return bytes.length;
  };
  using curl = Curl.init()!;
  curl.setoptUrl(url);
  curl.setoptWritefunction(into("body"));
  curl.setoptWithWriteCallback(CURLoption.HEADERFUNCTION, into("headers"));
  curl.setoptHttpheader(Slist.append(Slist.append(null, "A: 1"), "B: 2"));
  await collect();
  curl.perform();
  assert.equal(received.body, TEXT);
  assert.match(received.headers, /Content-Length: 75000/);
  assert.equal(curl.getinfoEffectiveUrl(), url);
  assert.equal(curl.getinfoSizeDownloadT(), 75000n);

  curl.setoptUrl(`file://${folder}/missing.txt`);
  assert.throws(() => curl.perform(), /read a file:\/\/ file/);
}

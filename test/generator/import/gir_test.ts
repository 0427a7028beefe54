/** What the importer reads from `.gir` files, and which files it reads. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { readGir } from "../../../generator/import/gir/parse.ts";
import { importHeader } from "../../../generator/mod.ts";
import { temporaryFolder } from "../../support/folders.ts";

const HEADER = `typedef struct jar Jar; typedef struct error Error;
  typedef void (*JarVisit)(void *data);
  Jar *jar_new(void); void jar_unref(Jar *jar);
  Jar *jar_get_twin(Jar *jar, const char *label);
  int jar_read(Jar *jar, int **items, int *n, Error **error);
  void jar_watch(Jar *jar, JarVisit visit, void *data, JarVisit done);`;

const SELF = '<instance-parameter name="jar" transfer-ownership="none"/>';

function gir(prefix: string): string {
  return `<?xml version="1.0"?>
  <repository xmlns:c="http://www.gtk.org/introspection/c/1.0">
    <namespace name="Jar" c:symbol-prefixes="other,${prefix}"><record name="Jar">
      <method c:identifier="jar_get_twin">
        <return-value transfer-ownership="full" nullable="1"/>
        <parameters>${SELF}<parameter name="label" allow-none="1"/></parameters>
      </method>
      <method c:identifier="jar_read" throws="1">
        <return-value transfer-ownership="none"/>
        <parameters>${SELF}
          <parameter direction="out" transfer-ownership="container" nullable="1">
            <array length="1" zero-terminated="0"/>
          </parameter>
          <parameter direction="out" optional="1"/>
        </parameters>
      </method>
      <method c:identifier="jar_watch">
        <parameters>${SELF}
          <parameter scope="notified" closure="1" destroy="2"/><parameter/><parameter/>
        </parameters>
      </method>
      <constructor c:identifier="jar_new" introspectable="0"/>
    </record></namespace>
  </repository>`;
}

Deno.test("a function's facts are by C's parameters, its object and its error included", () => {
  const stated = readGir(
    join(temporaryFolder({ "j.gir": gir("jar") }), "j.gir"),
  );
  assert.deepEqual([...stated.keys()], [
    "jar_get_twin",
    "jar_read",
    "jar_watch",
  ]);
  const quotes = (name: string) => {
    const { result, parameters } = stated.get(name)!;
    return [result, ...parameters.slice(1)].map(({ quote }) => quote);
  };
  assert.deepEqual(quotes("jar_get_twin"), [
    "(nullable) (transfer full)",
    "(nullable) (transfer none)",
  ]);
  assert.deepEqual(quotes("jar_read"), [
    "(transfer none)",
    "(out) (array) (transfer container)",
    "(out) (optional) (transfer none)",
    "(throws)",
  ]);
  assert.equal(stated.get("jar_read")!.parameters[1].array!.length, 2);
  const { scope, closure, destroy } = stated.get("jar_watch")!.parameters[1];
  assert.deepEqual([scope, closure, destroy], ["notified", 2, 3]);
});

Deno.test("the files that are installed with the header are read, unless others or none are asked for", async () => {
  const prefix = temporaryFolder({
    "include/jar.h": HEADER,
    "share/gir-1.0/Jar-1.0.gir": gir("jar"),
    "share/gir-1.0/Tin-1.0.gir": '<broken c:symbol-prefixes="tin"',
    "mine.gir": gir("none"),
  });
  const draft = (gir?: string[] | false) =>
    importHeader({
      header: join(prefix, "include/jar.h"),
      library: "jar",
      gir,
    });
  const [installed, broken, mine] = [
    "share/gir-1.0/Jar-1.0.gir",
    "share/gir-1.0/Tin-1.0.gir",
    "mine.gir",
  ].map((each) => join(prefix, each));
  assert.deepEqual((await draft()).girPaths, [installed]);
  assert.deepEqual((await draft([mine])).girPaths, [mine]);
  assert.deepEqual((await draft(false)).girPaths, []);
  await assert.rejects(draft([broken]), /cannot read .*Tin.* as a \.gir file/);
  await assert.rejects(draft(["nowhere.gir"]), /there is no such file/);
});

/** The bindings that are walked, and the values that their models cannot suggest. */

import { fileURLToPath } from "node:url";
import { helpers } from "../../lib/mod.ts";

/** A call that is never made, as it shows a fault of the C library that no binding can foresee. */
export interface Exclusion {
  name: string;
  /** Gets the C function, and the code of the receiver and the arguments. */
  test(symbol: string, codes: string[]): boolean;
}

/** A binding. */
export interface Subject {
  name: string;
  /** The path of its spec. */
  spec: string;
  /** The URL of its module, which programs know as `lib`. */
  module: string;
  /**
   * Code for ordinary values, by the kind and the name of a parameter or field; for a
   * callback, its answers, by the name of its type. A name is never a path outside the folder.
   */
  samples: Record<string, (string | number)[]>;
  /** The C functions that do the library's real work, which some episodes call much more often. */
  favoured: RegExp;
  exclusions: Exclusion[];
}

function files(spec: string, module: string) {
  const root = new URL("../../", import.meta.url);
  return {
    spec: fileURLToPath(new URL(spec, root)),
    module: new URL(module, root).href,
  };
}

const texts = (...values: string[]) =>
  values.map((each) => JSON.stringify(each));

const SIDES = [1, 4, 8, 8, 16, 16, 40];
const LINKS = texts(
  ...["uri='a'", "dest='here'", "dest='nowhere'", "name='here'", "page=1"],
  ...["page=9 pos=[1 2]", "name='here' x=1 y=2 internal", "file='a' dest='b'"],
  ...["rect=[0 0 4 4] uri='a'", "rect=[1 2 3] page=1", "page=0", "", "dest="],
);
const PNG = "lib.toPng(lib.ImageSurface.new(0, 5, 5))";

/** Whether `code` is a large number that is yet small enough for the binding to pass on. */
const isHuge = (code: string) => Math.abs(+code) > 1e4 && Math.abs(+code) < 1e9;

/** Whether the variable `name` is a context that magnifies beyond all use. */
function isAbsurdlyScaled(name: string): boolean {
  try {
    const { xx, yx, xy, yy } = Reflect.get(globalThis, name).getMatrix();
    return Math.hypot(xx, yx, xy, yy) > 1e30;
  } catch {
    return false;
  }
}

/** Whether the variable `name` is an observer, or its device, in the mode that records. */
function recordsOperations(name: string): boolean {
  try {
    const value = Reflect.get(globalThis, name);
    using device = value.getDevice?.();
    return helpers.recall((device ?? value).$, "records") !== 0;
  } catch {
    return false;
  }
}

/** Whether the variable `name` is a context whose source is a recording or a document. */
function drawsWithRecording(name: string): boolean {
  try {
    using source = Reflect.get(globalThis, name).getSource();
    using surface = source.getSurface?.();
    return surface?.getType() > 0;
  } catch {
    return false;
  }
}

/** Whether these variables are a glyph's context and a recording without extents. */
function isEndlessInGlyph(context: string, source: string): boolean {
  try {
    return !Reflect.get(globalThis, source).getExtents().result &&
      helpers.recall(Reflect.get(globalThis, context).$, "public") === 0 &&
      Reflect.get(globalThis, context).getTarget().getType() > 0;
  } catch {
    return false;
  }
}

const cairo: Subject = {
  name: "cairo",
  ...files("specs/cairo/cairo.ffi", "bindings/cairo/mod.ts"),
  samples: {
    "integer width": SIDES,
    "integer height": SIDES,
    "integer stride": [160, 256],
    "integer index": [0, 0, 1, 36, 70],
    "float width": SIDES,
    "float height": SIDES,
    "float x": [0, 0, 0, 1, 2, 3.5, 12],
    "float y": [0, 0, 0, 1, 2, 3.5, 12],
    "float sx": [0.5, 1, 2, -1],
    "float sy": [0.5, 1, 2, -1],
    "string path": texts("a.png", "a.png", "b"),
    "string family": texts("serif", "monospace", "", "@cairo:"),
    "string tag_name": texts("Link", "Link", "cairo.dest", "H1", "Document"),
    "string attributes": LINKS,
    "string link": LINKS,
    "string comment": texts("%%Title: a", "%a"),
    "string variations": texts("wght=700", "wght=,a"),
    "string mime_type": texts(
      ...["image/jpeg", "image/png", "image/jp2", "image/g3fax", "text/x-uri"],
      ...["uuid", "jbig2", "jbig2-global", "jbig2-global-id", "ccitt.params"]
        .map((name) => `application/x-cairo.${name}`),
      ...["application/postscript", "application/x-cairo.eps.params"],
    ),
    "callback ReadFunc": [`reading(${PNG})`],
    "callback RasterSourceAcquireFunc": [
      "({ width, height }) => lib.ImageSurface.new(0, width, height)",
    ],
    "callback UserScaledFontRenderGlyphFunc": [
      "(_, pen) => pen.rectangle(0, 0, 0.5, 0.5).fill()",
    ],
  },
  favoured:
    /^cairo_(create|arc|rectangle|curve_to|paint.*|mask.*|(fill|stroke)(_preserve)?|clip|show_.*|set_source(_surface)?|set_font_face|p(ush|op)_group.*)$|_set_(acquire|render_glyph_func)/,
  exclusions: [{
    name: "an arc of thousands of turns is sound, but takes minutes to draw",
    test: (symbol, codes) =>
      symbol.startsWith("cairo_arc") && codes.slice(-2).some(isHuge),
  }, {
    name: "under an absurd scale, cairo never finishes dividing an arc",
    test: (symbol, [context]) =>
      symbol.startsWith("cairo_arc") && isAbsurdlyScaled(context),
  }, {
    name: "cairo hangs or aborts on text whose source records the same font",
    test: (symbol, [context]) =>
      /^cairo_show_(text|glyphs)/.test(symbol) && drawsWithRecording(context),
  }, {
    name: "a report that lists operations aborts on a coordinate below -9999",
    test: (symbol, [observer]) =>
      symbol.endsWith("observer_print") && recordsOperations(observer),
  }, {
    name: "cairo 1.16 aborts on a PDF's glyph that has an endless recording",
    test: (symbol, [context, source]) =>
      /^cairo_(mask|set_source)_surface$/.test(symbol) &&
      isEndlessInGlyph(context, source),
  }],
};

/** Code for what a compressing function writes, given the code of its arguments. */
const written = (call: string) =>
  `((out) => out.subarray(0, lib.${call}))(new Uint8Array(160000))`;
const frame = (source: string, info: string) =>
  written(
    `compressFrame(out, ${source}, new lib.Preferences({ frameInfo: { ${info} } }))`,
  );

const lz4: Subject = {
  name: "lz4",
  ...files("specs/lz4/lz4.ffi", "bindings/lz4/generated/mod.ts"),
  samples: {
    "buffer source": [
      ...["bytes(100, 7)", "bytes(5000, 300)", "bytes(70000, 4000)"],
      written("compressDefault(bytes(900, 7), out)"),
      written("compressDefault(bytes(70000, 300), out)"),
      frame("bytes(900, 7)", "contentChecksumFlag: 1"),
      frame("bytes(150000, 4000)", "blockChecksumFlag: 1"),
      frame("bytes(70000, 70000)", "blockMode: 1, blockChecksumFlag: 1"),
    ],
    "buffer target": ["bytes(1000, 1)", "bytes(80000, 1)", "bytes(300000, 1)"],
    "buffer state": ["new BigUint64Array(33000)"],
    "integer level": [0, 1, 2, 3, 9, 10, 12],
    "integer autoFlush": [0, 1, 1],
    "integer contentSize": [0, 0, 0, 100],
  },
  favoured: /_continue|Update|Begin|LZ4F_decompress$/,
  exclusions: [],
};

const sqlite: Subject = {
  name: "sqlite",
  ...files("examples/sqlite/sqlite.ffi", "examples/sqlite/generated/mod.ts"),
  samples: {
    "string path": texts(":memory:"),
    "string name": texts("f", "f", "g"),
    "integer arity": [-1, -1, 1],
    "integer index": [1, 1, 2],
    "integer column": [0, 0, 1, 2],
    "string sql": texts(
      "create table if not exists t(a, b); insert into t values (1, 'x'), (x'00ff', 2.5)",
      ...["select ?, ?, 'a' || char(0) || 'b'", "select f(?), ?, zeroblob(9)"],
      ...["values (?, ?), (1, x'01'), (2.5, null)", "select f(1), g(?, ?)"],
      "select f(column1), ?, ? from (values (1), ('two'), (x'03')) order by 1",
      ...["select f(a), b from t", "insert into t values (f(?), ?)"],
      ...["drop table if exists t", "savepoint s", "rollback", "-- nothing"],
    ),
  },
  favoured: /_step|_exec|_create_function/,
  exclusions: [],
};

/** Any other binding, walked with what its model suggests. */
export function plainSubject(spec: string, module: string): Subject {
  return {
    name: "",
    spec,
    module,
    samples: {},
    favoured: /^$/,
    exclusions: [],
  };
}

/** The bindings, by name. */
export const SUBJECTS: Record<string, Subject> = { cairo, lz4, sqlite };

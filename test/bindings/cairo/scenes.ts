/** The scenes of scenes.c, drawn through the binding. */

import {
  Antialias,
  Content,
  Context,
  Extend,
  FillRule,
  Filter,
  FontOptions,
  FontSlant,
  FontWeight,
  Format,
  fromPng,
  HintMetrics,
  HintStyle,
  ImageSurface,
  LinearGradient,
  Matrix,
  MeshPattern,
  ObserverSurface,
  Operator,
  RadialGradient,
  RasterSourcePattern,
  RecordingSurface,
  RectangleInt,
  Region,
  ScaledFont,
  SolidPattern,
  type Surface,
  SurfacePattern,
  toPng,
  ToyFontFace,
  UserFontFace,
} from "../../../bindings/cairo/mod.ts";

/** The width and height of every scene. */
export const SIZE = 96;

/** Draws one picture. */
export type Scene = (cr: Context) => void;

/** Draws a scene on a surface, with a context of its own. */
export function drawOn(surface: Surface, scene: Scene): void {
  using cr = Context.newFor(surface);
  scene(cr);
}

function star(cr: Context): Context {
  return cr.moveTo(48, 6).lineTo(74, 88).lineTo(6, 36).lineTo(90, 36)
    .lineTo(22, 88).closePath();
}

function tile(format: Format): ImageSurface {
  const surface = ImageSurface.new(format, 9, 7);
  using cr = Context.newFor(surface);
  cr.setSourceRgba(0.9, 0.4, 0.1, 0.8).arc(4, 3, 3, 0, 2 * Math.PI).fill();
  return surface;
}

/** The scenes, under the names that they have in C. */
export const scenes: Record<string, Scene> = {
  caps_and_joins(cr) {
    cr.setLineWidth(9).setMiterLimit(4);
    for (let i = 0; i < 3; i++) {
      cr.setLineCap(i).setLineJoin(i).moveTo(12, 30 + i * 28);
      cr.relLineTo(36, -18).relLineTo(36, 18).stroke();
    }
  },

  curves(cr) {
    cr.setTolerance(2).moveTo(5, 80).curveTo(20, -30, 70, 120, 90, 10);
    cr.relMoveTo(-80, 0).relCurveTo(10, 40, 30, 5, 70, 75).stroke();
  },

  arcs(cr) {
    cr.arc(40, 44, 30, 0.3, 4).newSubPath().arcNegative(56, 50, 22, 1, -2.5);
    cr.setSourceRgb(0.2, 0.5, 0.8).fillPreserve();
    cr.setSourceRgb(0.7, 0.1, 0).stroke();
  },

  dashes(cr) {
    star(cr.setDash([9, 3, 1.5], 2.5)).stroke();
    const { dashes, offset } = cr.getDash();
    cr.setDash(dashes.slice(0, 2), offset * 2).rectangle(3, 3, 90, 90).stroke();
  },

  fill_rules(cr) {
    star(cr.setFillRule(FillRule.EVEN_ODD).setAntialias(Antialias.NONE)).fill();
  },

  operators(cr) {
    for (let op = 0; op <= Operator.HSL_LUMINOSITY; op++) {
      cr.save().translate(op % 6 * 16, Math.floor(op / 6) * 16);
      cr.rectangle(0, 0, 16, 16).clip();
      cr.setSourceRgba(0.8, 0.3, 0.1, 0.8).rectangle(1, 1, 10, 10).fill();
      cr.setOperator(op).setSourceRgba(0.1, 0.5, 0.9, 0.6);
      cr.rectangle(5, 5, 10, 10).fill().restore();
    }
  },

  transformations(cr) {
    star(cr.translate(40, 4).rotate(0.5).scale(0.7, 0.5)).fill();
    const { x, y } = cr.userToDevice(20, 30);
    const { dx, dy } = cr.deviceToUserDistance(40, 10);
    cr.identityMatrix().rectangle(x, y, dx, dy).stroke();
  },

  matrices(cr) {
    const shear = new Matrix({ xx: 1, yx: 0.2, xy: -0.3, yy: 1, x0: 4, y0: 2 });
    const turn = Matrix.newRotate(0.2).scale(1.5, 1.8).translate(-9, -20);
    const product = new Matrix().multiply(shear, turn).invert();
    star(cr.setMatrix(product).transform(shear)).fill();
  },

  clips(cr) {
    star(cr).clipPreserve().setLineWidth(8).stroke().resetClip();
    cr.rectangle(4, 4, 30, 20).rectangle(20, 14, 50, 40).clip();
    const rectangles = cr.copyClipRectangleList();
    cr.resetClip().setLineWidth(1);
    for (const r of rectangles) cr.rectangle(r.x, r.y, r.width, r.height);
    cr.stroke();
  },

  groups(cr) {
    scenes.arcs(cr.pushGroup());
    cr.popGroupToSource().paintWithAlpha(0.5);
    star(cr.pushGroupWithContent(Content.ALPHA)).stroke();
    using mask = cr.popGroup();
    using green = SolidPattern.newRgba(0, 0.6, 0.2, 0.9);
    cr.setSource(green).mask(mask);
  },

  path_copies(cr) {
    cr.moveTo(8, 8).lineTo(60, 12).curveTo(90, 30, 20, 40, 50, 70).closePath();
    using path = cr.copyPath();
    using flat = cr.copyPathFlat();
    cr.newPath();
    for (const s of path) {
      if (s.type === "moveTo") cr.moveTo(s.y, s.x);
      else if (s.type === "lineTo") cr.lineTo(s.y, s.x);
      else if (s.type === "closePath") cr.closePath();
      else cr.curveTo(s.y1, s.x1, s.y2, s.x2, s.y3, s.x3);
    }
    cr.translate(20, 15).appendPath(flat).stroke();
  },

  extents(cr) {
    const measures = [
      "strokeExtents",
      "fillExtents",
      "pathExtents",
      "clipExtents",
    ] as const;
    for (const [i, measure] of measures.entries()) {
      const { x1, y1, x2, y2 } = star(cr)[measure]();
      cr.newPath().setSourceRgba(i / 4, 0, 1, 0.5);
      cr.rectangle(x1, y1, x2 - x1, y2 - y1).stroke();
    }
    for (let y = 0; y < SIZE; y += 4) {
      for (let x = 0; x < SIZE; x += 4) {
        star(cr);
        const size = Number(cr.inFill(x, y)) + 2 * Number(cr.inStroke(x, y));
        cr.newPath().rectangle(x, y, size, size).fill();
      }
    }
  },

  linear_gradient(cr) {
    using gradient = LinearGradient.new(10, 20, 40, 35)
      .addColorStopRgb(0, 1, 0.5, 0)
      .addColorStopRgba(1, 0, 0.2, 1, 0.4)
      .setExtend(Extend.REFLECT);
    cr.setSource(gradient).paint();
  },

  radial_gradient(cr) {
    using gradient = RadialGradient.new(35, 30, 4, 48, 50, 44)
      .addColorStopRgb(0, 1, 1, 0.8)
      .addColorStopRgb(0.6, 0.9, 0.1, 0.3)
      .addColorStopRgba(1, 0, 0, 0.3, 0);
    cr.setSource(gradient).paint();
  },

  mesh(cr) {
    using mesh = MeshPattern.new().beginPatch()
      .moveTo(10, 10).curveTo(30, -5, 60, 30, 86, 10)
      .lineTo(80, 86).lineTo(14, 78)
      .setControlPoint(2, 30, 40)
      .setCornerColorRgb(0, 1, 0, 0)
      .setCornerColorRgb(1, 0, 1, 0)
      .setCornerColorRgb(2, 0, 0, 1)
      .setCornerColorRgba(3, 1, 1, 0, 0.5)
      .endPatch();
    using outline = mesh.getPath(0);
    cr.setSource(mesh).paint();
    cr.setSourceRgb(0, 0, 0).appendPath(outline).stroke();
  },

  surface_pattern(cr) {
    using image = tile(Format.ARGB32);
    using pattern = SurfacePattern.newFor(image)
      .setMatrix(Matrix.newScale(0.4, 0.3).rotate(0.3))
      .setExtend(Extend.REPEAT)
      .setFilter(Filter.NEAREST);
    cr.setSource(pattern).paint();
  },

  raster_source(cr) {
    using image = tile(Format.ARGB32);
    using pattern = RasterSourcePattern.new(Content.COLOR_ALPHA, 9, 7)
      .setAcquire(() => image)
      .setExtend(Extend.REPEAT);
    cr.setSource(pattern).paint();
  },

  formats(cr) {
    cr.scale(3, 3);
    for (let format = 0; format <= Format.RGB30; format++) {
      using image = tile(format);
      cr.setSourceSurface(image, format % 3 * 10, Math.floor(format / 3) * 10);
      cr.paint();
    }
    using mask = tile(Format.A8);
    cr.setSourceRgb(0, 0.5, 0.5).maskSurface(mask, 4, 22);
  },

  own_pixels(cr) {
    const data = Uint8Array.from({ length: 40 * 12 }, (_, i) => i * 7);
    using wrapped = ImageSurface.newForData(data, Format.RGB24, 8, 12, 40);
    cr.scale(4, 4).setSourceSurface(wrapped, 1, 2).paint();
    using image = ImageSurface.new(Format.A8, 10, 10);
    image.getData().set(data.subarray(0, 120));
    cr.setSourceSurface(image.markDirty(), 12, 6).paint();
  },

  png_file(cr) {
    using image = tile(Format.ARGB32);
    using decoded = fromPng(toPng(image));
    cr.scale(10, 10).setSourceSurface(decoded, 0, 1).paint();
  },

  recording(cr) {
    using record = RecordingSurface.new(Content.COLOR_ALPHA);
    drawOn(record, scenes.arcs);
    const { x, y, width, height } = record.inkExtents();
    cr.scale(SIZE / width, SIZE / height);
    cr.setSourceSurface(record, -x, -y).paint();
  },

  derived_surfaces(cr) {
    using target = cr.getTarget();
    using similar = target.createSimilar(Content.COLOR_ALPHA, 60, 60);
    similar.setDeviceScale(0.5, 0.75).setDeviceOffset(3, -4);
    drawOn(similar, scenes.dashes);
    cr.setSourceSurface(similar, 0, 0).paint();
    using window = target.createForRectangle(40, 30, 50, 55);
    drawOn(window, scenes.arcs);
  },

  observer(cr) {
    using target = cr.getTarget() as ImageSurface;
    using watcher = ObserverSurface.newFor(target);
    drawOn(watcher, scenes.curves);
  },

  regions(cr) {
    using region = Region.newForRectangles([
      { x: 4, y: 4, width: 50, height: 40 },
      { x: 30, y: 30, width: 55, height: 50 },
    ]);
    const hole = new RectangleInt({ x: 20, y: 15, width: 20, height: 50 });
    const band = new RectangleInt({ x: 0, y: 50, width: 90, height: 10 });
    using other = Region.newForRectangle(band);
    region.subtractRectangle(hole).xor(other).translate(3, 5);
    for (let i = 0; i < region.numRectangles(); i++) {
      const r = region.getRectangle(i);
      cr.rectangle(r.x, r.y, r.width, r.height);
    }
    cr.stroke();
  },

  text(cr) {
    cr.selectFontFace("serif", FontSlant.ITALIC, FontWeight.BOLD);
    const ink = cr.setFontSize(22).textExtents("Añ€");
    const font = cr.fontExtents();
    cr.moveTo(90 - ink.xAdvance, font.ascent).showText("Añ€");
    cr.moveTo(4, font.ascent + font.height).textPath("Ωmega");
    cr.setLineWidth(0.5).stroke();
  },

  font_options(cr) {
    using options = FontOptions.new()
      .setAntialias(Antialias.NONE)
      .setHintStyle(HintStyle.FULL)
      .setHintMetrics(HintMetrics.OFF);
    // A family keeps the options of its first use, so no other test uses this one.
    cr.selectFontFace("crisp").setFontOptions(options);
    cr.setFontMatrix(new Matrix({ xx: 24, yx: 3, xy: -5, yy: 30 }));
    cr.moveTo(6, 50).showText("crisp");
  },

  glyphs(cr) {
    using face = ToyFontFace.new("monospace");
    using options = FontOptions.new();
    const size = Matrix.newScale(20, 24);
    using font = ScaledFont.new(face, size, Matrix.newIdentity(), options);
    const { glyphs, clusters, clusterFlags } = font.textToGlyphs(
      4,
      24,
      "glýph",
    );
    cr.setScaledFont(font);
    cr.showTextGlyphs("glýph", glyphs, clusters, clusterFlags);
    const lower = glyphs.map(({ index, x, y }, i) => (
      { index, x, y: y + 24 + i * 3 }
    ));
    cr.showGlyphs(lower).translate(10, 26).glyphPath(lower).fill();
  },

  user_font(cr) {
    using face = UserFontFace.new()
      .setInitFunc((_context, extents) => {
        extents.ascent = 0.8;
      })
      .setUnicodeToGlyphFunc((unicode, glyph) => {
        glyph[0] = unicode - 48n;
      })
      .setRenderGlyphFunc((glyph, context, extents) => {
        context.rectangle(0, 0, 0.2, Number(glyph) / -10).fill();
        extents.xAdvance = 0.3;
      });
    cr.setFontFace(face).setFontSize(50);
    cr.moveTo(4, cr.fontExtents().ascent + 20).showText("314159");
  },
};

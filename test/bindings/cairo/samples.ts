/** For each type of the binding, an ordinary value followed by awkward ones. */

import * as cairo from "../../../bindings/cairo/mod.ts";

const { Content, Context, Format, ImageSurface, Matrix } = cairo;

/** Makes a fresh value. */
export type Sample = () => unknown;

const ignore = () => {};

let spoiltFamilies = 0;

/** A font family that still works: one absurd size spoils a family for the whole process. */
export function family(): string {
  return `family ${spoiltFamilies}`;
}

/** Runs an action that may throw, and gives its result if it does not. */
export function tolerate(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    // The samples have the right types, so this would be a fault of the binding.
    if (error instanceof TypeError) throw error;
    const { code } = error as cairo.NativeError;
    if (code === cairo.Status.FREETYPE_ERROR) spoiltFamilies++;
  }
}

/** `value`, in the state that a misuse leaves it in. */
function attempt<T>(value: T, misuse: (value: T) => unknown): T {
  tolerate(() => misuse(value));
  return value;
}

function drawn<T extends cairo.Surface>(surface: T): T {
  using cr = Context.newFor(surface);
  cr.rectangle(1, 1, 3, 3).fill();
  return surface;
}

/** A surface in use, a finished one and a failed one. */
function states(make: () => cairo.Surface): (() => cairo.Surface)[] {
  return [
    () => drawn(make()),
    () => drawn(make()).finish(),
    () => attempt(make(), (surface) => surface.setFallbackResolution(0, 0)),
  ];
}

const image = () => ImageSurface.new(Format.ARGB32, 8, 8);
const pdf = () => cairo.PdfSurface.newForStream(ignore, 8, 8);
const observer = () =>
  cairo.ObserverSurface.newFor(image(), cairo.ObserverMode.RECORD_OPERATIONS);

const surfaces = {
  ImageSurface: [...states(image), () => ImageSurface.new(Format.A1, 0, 0)],
  RecordingSurface: states(() => cairo.RecordingSurface.new(Content.COLOR)),
  PdfSurface: states(pdf),
  SvgSurface: states(() => cairo.SvgSurface.newForStream(ignore, 8, 8)),
  PsSurface: states(() => cairo.PsSurface.newForStream(ignore, 8, 8)),
  ObserverSurface: states(observer),
  Surface: states(() => image().createForRectangle(1, 1, 4, 4)),
};

/** A context with a path, and a change made to it afterwards. */
function context(
  surface: () => cairo.Surface,
  change: (cr: cairo.Context) => unknown = ignore,
): cairo.Context {
  const cr = Context.newFor(surface()).moveTo(1, 1).lineTo(6, 2).lineTo(3, 7);
  return attempt(cr.selectFontFace(family()), change);
}

/** A pattern in use, and a failed one. */
function failing(make: () => cairo.Pattern): Sample[] {
  return [make, () => attempt(make(), (p) => p.setMatrix(new Matrix()))];
}

const stops = (gradient: cairo.Gradient) =>
  gradient.addColorStopRgb(0, 1, 0, 0).addColorStopRgba(1, 0, 0, 1, 0.5);
const patch = () =>
  cairo.MeshPattern.new().beginPatch().moveTo(0, 0).lineTo(8, 0).lineTo(8, 8);

const patterns = {
  SolidPattern: failing(() => cairo.SolidPattern.newRgb(1, 0, 0)),
  SurfacePattern: failing(() => cairo.SurfacePattern.newFor(drawn(image()))),
  LinearGradient: failing(() => stops(cairo.LinearGradient.new(0, 0, 8, 8))),
  RadialGradient: failing(() =>
    stops(cairo.RadialGradient.new(4, 4, 1, 4, 4, 4))
  ),
  MeshPattern: [patch, ...failing(() => patch().endPatch())],
  RasterSourcePattern: [
    () =>
      cairo.RasterSourcePattern.new(Content.COLOR, 8, 8).setAcquire(() =>
        drawn(image())
      ),
    () => cairo.RasterSourcePattern.new(Content.COLOR, 8, 8),
  ],
};

const faces = {
  ToyFontFace: [() => cairo.ToyFontFace.new(family())],
  UserFontFace: [
    () => cairo.UserFontFace.new().setRenderGlyphFunc(ignore),
    () => cairo.UserFontFace.new(),
  ],
};

/** The classes, by name. Every method is called on each of these. */
export const objects: Record<string, Sample[]> = {
  ...surfaces,
  ...patterns,
  ...faces,
  Context: [
    () => context(image),
    () => context(pdf),
    () => context(() => cairo.SvgSurface.newForStream(ignore, 8, 8)),
    () => context(() => cairo.PsSurface.newForStream(ignore, 8, 8)),
    () => context(image, (cr) => cr.restore()),
    () => context(image, (cr) => cr.getTarget().finish()),
    () => context(pdf, (cr) => cr.getTarget().finish()),
    () => context(observer, (cr) => cr.getTarget().finish()),
    () => context(image, (cr) => cr.pushGroup().getGroupTarget().finish()),
  ],
  Device: [
    () => drawn(observer()).getDevice(),
    () => drawn(observer()).finish().getDevice(),
  ],
  FontOptions: [() => cairo.FontOptions.new()],
  ScaledFont: [() => context(image).getScaledFont()],
  Path: [() => context(image).copyPath()],
  Region: [() => cairo.Region.newForRectangles([{ width: 4, height: 4 }])],
  Matrix: [1, 0, NaN, 1e300, 1e-300].map((n) => () => Matrix.newScale(n, n)),
};

const NUMBERS = [2, 0, -1, 1e-300, 1e5, 2 ** 31 - 1, 1e300, Infinity, NaN];

/** The place among the samples of a number that is too large for an image. */
export const LARGE: number = NUMBERS.indexOf(1e5);

const constants = (...values: unknown[]): Sample[] =>
  values.map((value) => () => value);
const box = (n: number) => ({ x: n, y: n, width: n, height: n });
const INTEGERS = NUMBERS.filter((n) => n === (n | 0));

const values: Record<string, Sample[]> = {
  ...objects,
  Surface: Object.values(surfaces).flat(),
  Pattern: Object.values(patterns).flat(),
  FontFace: Object.values(faces).flat(),
  number: constants(...NUMBERS),
  boolean: constants(true, false),
  string: constants("Link", "", "%\ud800\uffff='", "page=99", "x".repeat(300)),
  Uint8Array: [() => new Uint8Array(64), () => new Uint8Array(0)],
  Float64Array: [
    ...NUMBERS.map((n) => () => Float64Array.of(n, n)),
    () => new Float64Array(0),
  ],
  Rectangle: NUMBERS.map((n) => () => new cairo.Rectangle(box(n))),
  RectangleInt: INTEGERS.map((n) => () => new cairo.RectangleInt(box(n))),
  "RectangleInt[]": constants(INTEGERS.map(box), []),
  "Glyph[]": constants(
    ...NUMBERS.map((n) => [{ index: 36, x: n, y: n }]),
    [{ index: 2 ** 32 - 1 }],
    [],
  ),
  "TextCluster[]": constants(
    ...[4, ...INTEGERS].map((n) => [{ numBytes: n, numGlyphs: 1 }]),
  ),
  TextExtents: [() => new cairo.TextExtents()],
  FontExtents: [() => new cairo.FontExtents()],
};

/** The samples for a parameter, given its type as the generated code writes it. */
export function samplesOf(type: string): Sample[] {
  const names = type.match(/\w+/g)!;
  for (const name of names) {
    const samples = type.includes("[]") && values[`${name}[]`] || values[name];
    if (samples) return samples;
  }
  const exported = (cairo as Record<string, unknown>)[names[0]];
  const isCallback = /Func|Callback/.test(type);
  if (typeof exported === "object" && !isCallback) {
    const members = Object.values(exported!).filter(Number.isInteger);
    return constants(members[0] < 0 ? 0 : members[0], members.at(-1), -1, 99);
  }
  if (!isCallback) throw new Error(`no samples of ${type}`);
  return constants(() => null, () => {
    throw new Error("thrown by a callback");
  });
}

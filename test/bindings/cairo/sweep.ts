/**
 * A program that calls every generated method, on objects in every state and with
 * awkward arguments, and then draws with whatever was involved. A call may throw;
 * what this looks for is a crash or a hang, so it names each call before making it.
 * An argument skips that many calls, to go on after a crash.
 */

import * as cairo from "../../../bindings/cairo/mod.ts";
import { analyze } from "../../../generator/compile.ts";
import type { FunctionPlan } from "../../../generator/plan/binding.ts";
import {
  family,
  LARGE,
  objects,
  type Sample,
  samplesOf,
  tolerate,
} from "./samples.ts";
import { here } from "./support.ts";

const { binding } = analyze(here("../../../specs/cairo/cairo.ffi"));
const classes = binding!.modules.flatMap(({ declarations }) => declarations)
  .filter((each) => each.kind === "class");

/** The methods of a class, with those that it inherits. */
function methodsOf(name: string): FunctionPlan[] {
  const parent = Object.getPrototypeOf(cairo[name as keyof typeof cairo]);
  const own = classes.find((each) => each.name === name)!.methods
    // An `unowned…` twin makes the same C call.
    .filter((method) => /^(?!unowned)[a-z]/.test(method.name));
  const isRoot = parent === cairo.Handle || parent === cairo.Struct;
  return isRoot ? own : [...own, ...methodsOf(parent.name)];
}

/** The ordinary choices; then each sample in turn, alone and with all of its kind. */
function* choices(pools: Sample[][]): Generator<number[]> {
  yield pools.map(() => 0);
  for (const [place, pool] of pools.entries()) {
    for (let choice = 1; choice < pool.length; choice++) {
      yield pools.map((_, i) => i === place ? choice : 0);
      if (pools.indexOf(pool) === place && pools.lastIndexOf(pool) > place) {
        yield pools.map((other) => other === pool ? choice : 0);
      }
    }
  }
}

/** Many bad values are only stored, and do their harm when they are drawn with. */
function exercise(value: unknown): void {
  if (value instanceof cairo.Context) {
    tolerate(() => value.lineTo(5, 5).strokePreserve().fill().showText("a"));
    tolerate(() => value.getTarget().finish());
  } else if (value instanceof cairo.Surface) {
    drawWith((cr) => cr.setSourceSurface(value, 0, 0));
    tolerate(() => cairo.Context.newFor(value).paint().release());
    tolerate(() => value.finish());
  } else if (value instanceof cairo.Pattern) {
    drawWith((cr) => cr.setSource(value));
  } else if (value instanceof cairo.FontFace) {
    drawWith((cr) => cr.setFontFace(value));
  } else if (value instanceof cairo.ScaledFont) {
    drawWith((cr) => cr.setScaledFont(value));
  }
}

function drawWith(choose: (cr: cairo.Context) => cairo.Context): void {
  using surface = cairo.ImageSurface.new(cairo.Format.ARGB32, 8, 8);
  using cr = cairo.Context.newFor(surface).selectFontFace(family());
  tolerate(() => choose(cr).paint().moveTo(1, 7).showText("a"));
}

function call(receiver: unknown, name: string, values: unknown[]): void {
  const methods = receiver as Record<string, (...values: unknown[]) => unknown>;
  const result = tolerate(() => methods[name](...values));
  for (const value of new Set([result, receiver, ...values])) {
    exercise(value);
    if (value instanceof cairo.Handle) {
      tolerate(() => value.release());
    }
  }
}

const skipped = Number(Deno.args[0] ?? 0);
let count = 0;
for (const [type, states] of Object.entries(objects)) {
  for (const method of methodsOf(type)) {
    const { name } = method;
    const receivers = method.isStatic
      ? [() => cairo[type as keyof typeof cairo]]
      : states;
    const pools = method.parameters.map(({ type }) => samplesOf(type));
    for (const [state, receiver] of receivers.entries()) {
      for (const chosen of choices(pools)) {
        // An arc of 16,000 turns is sound, but takes seconds to stroke.
        const isSlow = name.startsWith("arc") && chosen.lastIndexOf(LARGE) > 2;
        if (!isSlow && ++count > skipped) {
          console.log(`${count} ${type}#${state}.${name}(${chosen})`);
          call(receiver(), name, chosen.map((choice, i) => pools[i][choice]()));
        }
        // A spoilt object refuses a call whatever its arguments are.
        if (state > (type === "Context" ? 3 : 0)) break;
      }
    }
  }
}

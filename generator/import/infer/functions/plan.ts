/** Applies the guesses to one function, in order: the first to give a parameter a role has the last word. */

import type { CFunction } from "../../header.ts";
import type { ClassGuess } from "../classes/classes.ts";
import { isCloseCallback } from "../classes/destructors.ts";
import { noteOn } from "../evidence/finding.ts";
import { targetOf } from "../types.ts";
import { inferCallbacks, inferInlineCallbacks } from "./callbacks.ts";
import { inferCreation } from "./creation.ts";
import { inferKeeping } from "./keeping.ts";
import { inferLengths } from "./lengths.ts";
import { inferNullable } from "./nullable.ts";
import {
  inferObjectOutputs,
  inferOutputs,
  inferStructOutputs,
} from "./outputs.ts";
import { inferInitializer, inferReceiver } from "./receivers.ts";
import { freesMemory, inferResults } from "./results.ts";
import { type Library, type Site, siteOf } from "./site.ts";
import { widen } from "./texts.ts";
import {
  inferFixedArguments,
  inferIndirectEnd,
  inferList,
  inferTransfers,
} from "./transfers.ts";
import {
  warnOfBuffers,
  warnOfCleanup,
  warnOfFreeing,
  warnOfJumps,
  warnOfTransfers,
} from "./warnings.ts";

/**
 * Guesses how a function is used. `isCautious` leaves out the guesses that are
 * only conveniences, for when the generator has refused them.
 */
export function planFunction(
  source: CFunction,
  library: Library,
  isCautious: boolean,
): Site {
  const site = siteOf(source, library);

  if (!source.isOwn) {
    site.annotations.push("@private");
    return site;
  }
  const { classes } = library;
  const frees = freesMemory(site.name);
  const isBold = !isCautious && !frees;

  inferFixedArguments(site);
  inferIndirectEnd(site);
  inferList(site);
  if (!frees) {
    inferLengths(
      site,
      (type) => !!classes.of(type),
      source,
      isCautious,
    );
  }
  const outputs = inferObjectOutputs(site);
  if (!site.made) inferCreation(site, outputs);
  if (!site.made) inferInitializer(site);
  inferCallbacks(site, source);
  if (isBold) {
    inferOutputs(site);
    site.fillsStructs = !site.made && inferStructOutputs(site);
  }
  inferReceiver(site);
  inferTransfers(site);
  if (isBold) {
    inferResults(site);
    inferNullable(site);
    inferInlineCallbacks(site, classes);
    widen(site);
  }
  if (!frees) inferKeeping(site);

  if (frees) warnOfFreeing(site);
  else warnOfBuffers(site);
  warnOfCleanup(site);
  warnOfTransfers(site);
  warnOfJumps(site);
  return site;
}

/** Drafts the destructor or the reference counter of a class, which needs no other guess. */
export function planLifecycle(
  source: CFunction,
  guess: ClassGuess,
  library: Library,
): Site {
  const site = siteOf(source, library);
  const { slots: [self, ...rest], annotations, notes } = site;
  site.home = guess.source;
  self.role = "self";
  if (guess.retain === source) {
    annotations.push("@retain");
    notes.push({ text: "this adds a reference, as its name says" });
    return site;
  }
  annotations.push("@release");
  notes.push(noteOn(
    "this is the destructor",
    guess.release!,
    "destructor",
    "if the object outlives it, remove @release",
  ));
  self.isIndirect = library.classes.of(targetOf(self.type)) === guess;
  for (const slot of rest) {
    slot.role = "hidden";
    if (isCloseCallback(slot.type, self.type)) {
      slot.annotations.push("@notifier(self)");
    } else slot.literal = "NULL";
  }
  return site;
}

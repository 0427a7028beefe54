/** Refuses an `@exclusive` call from a callback while C is in a call on the same object. */

import { activation, mayReenter, recordClaim } from "../base/reentry.ts";
import {
  type Cell,
  identityOf,
  type Pointer,
  type Subject,
} from "../lifetime/cell.ts";
import { dossierOf } from "../lifetime/dossiers.ts";

import { actualType } from "../lifetime/objects.ts";

/** `undefined` is an argument that was `null`. */
type Subjects = readonly (Subject | undefined)[];

/** What a running call is using. */
interface Claim {
  readonly label: string;
  readonly subjects: Subjects;
  /** Worked out only if a callback asks. */
  reach: Map<string, Subject> | null;
}

/** `subjects` and all that calls on them work on, by identity. A running call has what they hold, too. */
function reachOf(subjects: Subjects, isRunning: boolean): Map<string, Subject> {
  const found = new Map<string, Subject>();
  const add = (subject: Subject | undefined) => {
    if (subject?.address) found.set(identityOf(subject), subject);
  };
  subjects.forEach(add);
  for (const subject of found.values()) {
    const { type, address } = subject;
    const { uses, holds } = actualType(type, address!);
    uses?.(address!).forEach(add);
    if (isRunning) holds?.(address!).forEach(add);
    for (const parent of dossierOf(subject)?.parents ?? []) {
      if (!parent.isGone) add(parent);
    }
  }
  return found;
}

/** The claims of the running callbacks, and of the calls that led to them. */
function* standingClaims(): Generator<Claim> {
  for (let at = activation(); at.outer !== null; at = at.outer) {
    if (at.occupied !== null) yield at.occupied as Claim;
    if (at.outer.claim !== null) yield at.outer.claim as Claim;
  }
}

/** Throws if a call further down the stack has claimed any of `subjects`. */
export function checkUnclaimed(label: string, subjects: Subjects): void {
  if (activation().outer === null) return;
  let asked: Map<string, Subject> | undefined;
  for (const claim of standingClaims()) {
    claim.reach ??= reachOf(claim.subjects, true);
    for (const [identity, { type }] of asked ??= reachOf(subjects, false)) {
      if (!claim.reach.has(identity)) continue;
      throw new Error(
        `${label} cannot be called from this callback: ${claim.label} is still using the ${type.name}. Call it once that has returned`,
      );
    }
  }
}

/** Claims `subjects` for the C call that follows at once, until that settles. */
export function occupy(label: string, subjects: Subjects): void {
  recordClaim({ label, subjects, reach: null } satisfies Claim);
}

/** Claims `subjects` until the running callback returns. */
export function occupyMeanwhile(label: string, subjects: Subjects): void {
  activation().occupied = { label, subjects, reach: null } satisfies Claim;
}

/** Starts an `@exclusive` call on `subjects`, which uses `others` too. */
export function claimAll(
  label: string,
  subjects: Subjects,
  others?: Subjects,
): void {
  if (!mayReenter()) return;
  checkUnclaimed(label, subjects);
  occupy(label, others ? [...subjects, ...others] : subjects);
}

/** The same for one object, whose pointer it gives. While C has no callback, it costs one test. */
export function claim(cell: Cell, label: string): Pointer {
  const pointer = cell.use(label);
  if (mayReenter()) claimAll(label, [cell]);
  return pointer;
}

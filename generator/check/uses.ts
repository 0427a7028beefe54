/** Brings in the specs that a spec uses: their modules, and the names that they declare. */

import { posix } from "node:path";
import { SCALAR_NAMES } from "../../lib/memory/names.ts";
import { lineage } from "../model/facts.ts";
import type { Model, TypeModel, UsedSpec } from "../model/model.ts";
import type { Problems } from "../source/problems.ts";
import type { Diagnostic } from "../source/source.ts";
import { digestOf } from "../syntax/digest.ts";
import type { Declaration, LoadedSpec } from "../syntax/tree.ts";
import type { Scope } from "./scope.ts";

/** All that checking a spec gives. */
export interface Checked {
  readonly model: Model;
  readonly diagnostics: Diagnostic[];
  readonly scope: Scope;
  readonly uses: readonly Used[];
}

/** A used spec, with what its names stand for. */
export interface Used extends UsedSpec {
  readonly scope: Scope;
}

function isRelative(module: string): boolean {
  return /^\.\.?\//.test(module);
}

/** How to import the relative `module` of the module `user`, if that can be said. */
function through(user: string | undefined, module: string): string | undefined {
  if (user === undefined) return undefined;
  if (/^(file|https?):/.test(user)) return URL.parse(module, user)?.href;
  if (!isRelative(user) && !posix.isAbsolute(user)) return undefined;
  const joined = posix.join(posix.dirname(user), module);
  return isRelative(joined) || posix.isAbsolute(joined)
    ? joined
    : `./${joined}`;
}

/** Checks the specs that `declarations` use, with `checkSpec`, and adds those that they use in turn. */
export function checkUses(
  declarations: readonly Declaration[],
  problems: Problems,
  checkSpec: (spec: LoadedSpec) => Checked,
): Used[] {
  const direct = new Map<Checked, Used>();
  for (const each of declarations) {
    if (each.kind !== "use" || each.spec === undefined) continue;
    const { spec, target, module, span } = each;
    const checked = checkSpec(spec);
    const { model, scope, diagnostics } = checked;
    for (const { span, message, hint } of diagnostics) {
      problems.report(span, message, hint);
    }
    if (diagnostics.length + spec.diagnostics.length > 0) {
      problems.report(
        span,
        `\`${spec.entry.path}\` has errors`,
        "mend that spec first, and generate its binding",
      );
    }
    const shipped = "shipped" in target ? target.shipped.text : undefined;
    if (!direct.has(checked)) {
      direct.set(checked, {
        module,
        shipped,
        model,
        span,
        scope,
        path: spec.entry.path,
        digest: () => digestOf(spec),
      });
    } else if (direct.get(checked)!.module !== module) {
      problems.report(
        span,
        `\`${model.library.name}\` is used already, from another module`,
        "remove one `use`",
      );
    }
  }

  const all = [...direct.values()];
  for (const [{ uses }, { module: user, span, model: { library } }] of direct) {
    for (const use of uses) {
      if (all.some(({ model }) => model === use.model)) continue;
      const module = use.module && isRelative(use.module)
        ? through(user, use.module)
        : use.module;
      all.push({ ...use, module, span });
      if (module !== undefined || use.module === undefined) continue;
      const { name } = use.model.library;
      problems.report(
        span,
        `\`${library.name}\` uses \`${name}\`, whose module cannot be found from here`,
        `say where it is: \`use '${name}.ffi' from '…/mod.ts';\``,
      );
    }
  }
  return all;
}

/** Takes in what the used specs know, where this one does not say otherwise. Types are looked up as they are needed. */
export function inherit(scope: Scope, used: Scope): void {
  for (const [name, constant] of used.constants) {
    const agree = scope.used.every((other) =>
      (other.constants.get(name) ?? constant).get()?.value ===
        constant.get()?.value
    );
    if (agree && !scope.constants.has(name)) {
      scope.constants.set(name, constant);
    }
  }
  for (const [root, names] of used.states) {
    scope.states.set(root, names.union(scope.states.get(root) ?? new Set()));
  }
  for (const root of used.allocated) scope.allocated.add(root);
}

/** Refuses a second type for a C type that a used spec has, as its functions would not take it. */
export function refuseRedefinition(
  scope: Scope,
  [type]: [TypeModel, unknown],
): void {
  const { cName } = type;
  if (cName === undefined || Object.hasOwn(SCALAR_NAMES, cName)) return;
  const [theirs, ...others] = scope.used.flatMap(({ types }) =>
    types.find((each) => each.cName === cName && each.kind !== "callback") ?? []
  );
  // Where the used specs disagree, a type of one's own is the way out.
  if (theirs === undefined || others.length > 0) return;
  if (type.kind === "class" && lineage(type).some((each) => each === theirs)) {
    return;
  }
  scope.problems.report(
    type.span,
    `\`${cName}\` is declared already, as \`${theirs.name}\` in ${theirs.span.source.path}`,
    theirs.kind === "class"
      ? `remove this one, or add methods in a subclass: \`class ${type.name} extends ${
        cName.replace(/^\w+ /, "")
      }\``
      : "remove this one; the other spec's goes by both its names here",
  );
}

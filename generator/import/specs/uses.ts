/** Works out the specs that `--use` names, and the lines with which a draft uses them. */

import { basename, dirname, relative } from "node:path/posix";
import type { Model } from "../../model/model.ts";
import { loadSpec } from "../../syntax/load.ts";
import { SHIPPED_SPECS, shippedSpec } from "../../syntax/shipped.ts";
import { isFile, portablePath } from "../../system/paths.ts";
import { ImportError } from "../error.ts";
import { quote } from "../print/text.ts";
import { modelOf } from "./known.ts";

/** A spec that a draft uses. */
export interface Use {
  /** The draft's `use …;`. */
  readonly line: string;
  /** Its model, and those of the specs that it uses in turn. */
  readonly models: readonly Model[];
}

/** Reads `SPEC` or `SPEC=MODULE`, for the draft at the absolute path `out`. */
export function readUse(given: string, out: string): Use {
  const [, spec, module] = !isFile(given) && given.match(/^(.+?)=(.+)$/) ||
    [given, given];
  const shipped = shippedSpec(spec);
  const path = portablePath(shipped ?? spec);
  if (!isFile(path)) {
    throw new ImportError(
      `cannot find the spec \`${spec}\` to use`,
      `give a spec's path, or the name of one that ships with fficall: ${
        SHIPPED_SPECS.join(" or ")
      }`,
    );
  }
  if (path === out) {
    throw new ImportError(
      `\`${spec}\` cannot use itself`,
      "name another file with `--out`, or add to this one with `--update`",
    );
  }
  const model = modelOf(loadSpec(shipped ?? spec));
  const target = shipped ? spec : quote(relative(dirname(out), path));
  const from = module ??
    (shipped ? undefined : `../${basename(path, ".ffi")}/mod.ts`);
  return {
    line: `use ${target}${from ? ` from ${quote(from)}` : ""};`,
    models: [model, ...model.uses.map((each) => each.model)],
  };
}

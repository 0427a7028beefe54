/** What every comparison has at hand. */

import type { CallbackModel, Members } from "../../model/model.ts";
import type { Header } from "../header/header.ts";
import type { Counterparts } from "./counterparts.ts";
import type { Findings } from "./findings.ts";
import type { Layout } from "./layout.ts";
import type { Versions } from "./versions.ts";

/** The state of one spec's comparison with its headers. */
export interface Context {
  readonly header: Header;
  readonly layout: Layout;
  readonly counterparts: Counterparts;
  readonly findings: Findings;
  readonly versions: Versions;
  /** The callbacks that were compared with a C type, and whether they agreed with the first. */
  readonly callbacks: Map<CallbackModel["parameters"], boolean>;
  /** The structs and unions that a signature passes by value, and those inside them. */
  readonly byValue: Set<Members>;
  /** The structs, and the classes whose objects the binding allocates: their whole size counts. */
  readonly allocated: ReadonlySet<Members>;
}

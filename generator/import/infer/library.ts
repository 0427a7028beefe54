/** Studies a whole header, so that each guess can draw on all of it and no filter changes one. */

import { withCalleeComment } from "./evidence/prose.ts";
import type { Setbacks } from "../draft.ts";
import type {
  CFunction,
  Declaration,
  Header,
  Tag,
  Typedef,
} from "../header.ts";
import { Classes } from "./classes/classes.ts";
import type { ObjectType } from "./classes/usage.ts";
import { ownerHabits } from "./functions/creation.ts";
import { ErrorRules } from "./functions/errors.ts";
import { getterOf, Loaders, loadThrough } from "./functions/loaders.ts";
import { nullHabits } from "./functions/nullable.ts";
import { planFunction, planLifecycle } from "./functions/plan.ts";
import { shapesOf, takesOption } from "./functions/shapes.ts";
import type { Facts, Library, Site } from "./functions/site.ts";
import { Names } from "./names/names.ts";
import { Spoken } from "./names/spoken.ts";
import { NOT_EXPORTED, Obstacles, VARIADIC } from "./obstacles.ts";
import { inferPrefixes } from "./prefix.ts";
import { type Filters, matches } from "./select.ts";
import { aliasesIn, cNameOf } from "./spelling.ts";
import { wordsOf } from "./words.ts";

/** What a draft depends on besides its header. */
export interface DraftOptions extends Filters {
  readonly library: string;
  /** The symbols of the installed library, if it was found. */
  readonly exports?: ReadonlySet<string>;
}

/** All that is known of one library. */
export class Study {
  /** The header's, with macros that are functions as those, and then the helpers. */
  readonly declarations: readonly Declaration[];
  readonly aliases: ReadonlyMap<Tag, Typedef>;
  readonly obstacles: Obstacles;
  readonly library: Library;
  readonly names: Names;
  readonly rules: ErrorRules;
  /** The typedefs that only repeat the signature of a function. */
  readonly echoes: ReadonlySet<Declaration>;
  readonly #setbacks: Setbacks;
  readonly #loaders: Loaders;
  readonly #sites = new Map<CFunction, Site[]>();

  constructor(header: Header, options: DraftOptions, setbacks: Setbacks) {
    this.#setbacks = setbacks;
    const obstacles = this.obstacles = new Obstacles(options.exports, setbacks);
    const declarations = this.declarations = [
      ...header.declarations.map((each) =>
        each.kind === "constant" && each.asFunction &&
          !obstacles.ofFunction(each.asFunction)
          ? withCalleeComment(each.asFunction)
          : each
      ),
      ...header.helpers,
    ];
    const aliases = this.aliases = aliasesIn(declarations);
    const all = declarations.filter((each) => each.kind === "function");
    const allowed = all.filter(({ name }) => !matches(name, options.exclude));
    const bound = allowed.filter((each) => !obstacles.ofFunction(each));
    const symbols = all.filter((each) => each.isOwn && !each.expansion);
    const spoken = new Spoken(
      declarations,
      symbols.filter((each) => !obstacles.ofFunction(each)),
    );
    const prefixes = inferPrefixes(
      symbols.map(({ name }) => spoken.of(name)),
      options.library,
    );
    this.#loaders = new Loaders(
      bound,
      declarations.filter((each) => each.kind === "typedef"),
    );
    this.echoes = new Set(
      all.flatMap((each) => this.#loaders.typedefOf(each) ?? []),
    );
    const functions = allowed.filter((each) =>
      !obstacles.ofFunction(each) ||
      this.#routeTo(each)?.typedef === undefined &&
        this.#routeTo(each) !== undefined
    );
    const classes = new Classes({
      ...header,
      ...{ declarations, functions, prefixes, aliases, obstacles, spoken },
    });
    const names = this.names = new Names(
      { declarations, aliases, classes, prefixes, spoken },
    );
    const owned = classes.all().map(({ source }) => source)
      .filter(({ isOwn, used }) => isOwn && !used);
    const facts: Facts = {
      ...{ classes, spoken, prefixes, declarations },
      functions: new Map(functions.map((each) => [each.name, each])),
      canHold: (struct) =>
        struct.isOwn && !struct.used && cNameOf(struct, aliases) !== "",
      affinity: (name, type) => names.affinity(name, type),
      homeNamedBy(name, structs) {
        // A type that is called as the library is starts every name.
        const least = wordsOf(prefixes[0] ?? "").join("").length;
        let best: [ObjectType | undefined, number] = [undefined, least];
        for (const type of [...owned, ...structs]) {
          const affinity = names.affinity(name, type);
          if (affinity > best[1]) best = [type, affinity];
        }
        return best[0];
      },
    };
    this.library = {
      ...facts,
      owners: ownerHabits(facts),
      nulls: nullHabits(facts),
    };
    this.rules = new ErrorRules(facts);
  }

  /** The ways in which the draft binds a function: none, one, or a variadic one's shapes. */
  sitesOf(source: CFunction): readonly Site[] {
    let sites = this.#sites.get(source);
    if (!sites) {
      this.#sites.set(source, sites = this.#plan(source));
      if (!this.#setbacks.has(source)) {
        for (const site of sites) this.rules.apply(site);
      }
    }
    return sites;
  }

  #plan(source: CFunction): Site[] {
    const { library } = this;
    const obstacle = this.obstacles.ofFunction(source);
    if (obstacle === VARIADIC && takesOption(source)) {
      return shapesOf(source, library);
    }
    const route = this.#routeTo(source);
    if (obstacle && !route) return [];
    const { loader, typedef } = route ?? {};
    if (loader && typedef) {
      return [getterOf(source, { loader, typedef }, library)];
    }
    const served = library.classes.servedBy(source);
    const sites = served.length > 0
      ? served.map((guess) => planLifecycle(source, guess, library))
      : [planFunction(source, library, this.#setbacks.has(source))];
    return route ? sites.map((site) => loadThrough(site, route)) : sites;
  }

  #routeTo(source: CFunction): ReturnType<Loaders["routeTo"]> {
    const isMissing = this.obstacles.ofFunction(source) === NOT_EXPORTED &&
      !this.obstacles.ofCall(source);
    return isMissing ? this.#loaders.routeTo(source) : undefined;
  }
}

/** Names the functions of one body, by a `prefix` line and by selectors. */

import { CLOSING, FREEING, partsOf, says } from "../words.ts";
import { camelCase, capitalize, withoutPrefix } from "../../../model/casing.ts";
import { isLifecycle, type Site } from "../functions/site.ts";
import type { Scope } from "./scope.ts";
import { commonStart, shortName, withoutAnyPrefix } from "./short.ts";

/** Where some functions stand. */
export interface Body {
  readonly scope: Scope;
  /** The prefixes that the generator drops there without being told. */
  readonly prefixes: readonly string[];
  /** The type's name in the library's manual; none at the top of the draft. */
  readonly type?: string;
}

/** The names of the functions in a body. */
export interface Members {
  readonly prefix?: string;
  /** For those whose name is not the one that the generator would give. */
  readonly selectors: ReadonlyMap<Site, string>;
}

/** Gives each function the shortest name that is free. */
export function nameMembers(sites: readonly Site[], body: Body): Members {
  const named = sites.filter((site) =>
    !isLifecycle(site) && !site.annotations.includes("@private")
  );
  const family = familyOf(sites);
  const wishes = new Map(
    named.map((site) => [site, wishesOf(site, body, family)]),
  );
  const prefix = body.type === undefined ? undefined : commonStart(
    new Map(named.map((site) => [site.source.name, wishes.get(site)![0]])),
    body.prefixes,
  );

  const prefixes = [...body.prefixes, ...prefix ? [prefix] : []];
  const usualOf = ({ source }: Site): string =>
    camelCase(withoutPrefix(source.name, prefixes));
  // Who needs no selector chooses first; an old name, or a macro's, last.
  const rankOf = (site: Site): number =>
    site.source.isDeprecated || site.form === "expression"
      ? 2
      : Number(wishes.get(site)![0] !== usualOf(site));
  const selectors = new Map<Site, string>();
  for (const site of named.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const selector = body.scope.selectorFor(site, wishes.get(site)!);
    if (selector !== usualOf(site)) selectors.set(site, selector);
  }
  return { prefix, selectors };
}

/** The names that these functions would have if all were free. */
export function wishedNames(sites: readonly Site[], body: Body): Set<string> {
  const family = familyOf(sites);
  return new Set(sites.map((site) => wishesOf(site, body, family)[0]));
}

/** What the destructor and several others start with, whatever the type is called: `lib_easy_`. */
function familyOf(sites: readonly Site[]): string[] {
  const release = sites.find(({ annotations }) =>
    annotations.includes("@release")
  );
  const verb = partsOf(release?.name ?? "").at(-1) ?? "";
  if (!says(verb, FREEING) && !says(verb, CLOSING)) return [];
  const start = release!.name.slice(0, -verb.length);
  const kin = new Set(sites.map(({ name }) => name));
  const count = [...kin].filter((name) => name.startsWith(start)).length;
  return count > 2 ? [start] : [];
}

function wishesOf(
  site: Site,
  { type, prefixes: known }: Body,
  family: readonly string[],
): string[] {
  const { name, verb, suffix = [], library: { prefixes } } = site;
  const plain = camelCase(
    /[a-z]/.test(name)
      ? withoutPrefix(name, known)
      : withoutAnyPrefix(name, known),
  );
  const short = type ? shortName(name, type, prefixes) : plain;
  return [
    [short, plain, camelCase(withoutPrefix(name, family))].reduce((a, b) =>
      b.length < a.length ? b : a
    ),
    plain,
    camelCase(withoutPrefix(name, prefixes)),
    camelCase(name),
  ].map((each) =>
    (verb ? verb + capitalize(each) : each) + suffix.map(capitalize).join("") +
    // A macro usually has the name without it.
    (name.match(/_$/)?.[0] ?? "")
  );
}

/** Drafts the calls of a variadic function whose last fixed argument says what follows it. */

import type { Slot } from "../../draft.ts";
import type {
  CFunction,
  CType,
  Enum,
  EnumMember,
  Typedef,
} from "../../header.ts";
import {
  builtIn,
  callbackOf,
  isInteger,
  pointerTo,
  resolve,
  structOf,
  VOID_POINTER,
} from "../types.ts";
import { GETTING, hasAny, vocabulary, wordsOf } from "../words.ts";
import { planFunction } from "./plan.ts";
import { type Library, type Site, verbsOf } from "./site.ts";

const CHOOSER = /^(opt|option|op|cmd|command|request|info|tag|key|param|what)$/;
const ASKING = new Set([...GETTING, ...vocabulary("getinfo getopt")]);

/** The words by which an option's definition gives the type of its value. */
const BASIC: readonly [RegExp, CType][] = [
  [/^str/, builtIn("String")],
  [/^(long|values)/, builtIn("long")],
  [/^(int|bool)/, builtIn("int")],
  [/^(double|float)/, builtIn("double")],
  [/^(object|ptr|pointer|data)/, VOID_POINTER],
];

/** What can be passed where nothing says more. */
const GENERAL: Readonly<Record<string, CType>> = {
  int: builtIn("int"),
  long: builtIn("long"),
  double: builtIn("double"),
  string: builtIn("String"),
  pointer: VOID_POINTER,
};

/** Whether a function takes an option and then its value, as `setopt(handle, option, ...)` does. */
export function takesOption({ isVariadic, parameters }: CFunction): boolean {
  const last = parameters.at(-1);
  return isVariadic && last !== undefined &&
    (enumOf(last.type) !== undefined ||
      isInteger(last.type) && CHOOSER.test(last.name.replace(/^_+/, "")));
}

/** One site for each option whose type the header gives, or else one for each common type. */
export function shapesOf(source: CFunction, library: Library): Site[] {
  const members = enumOf(source.parameters.at(-1)!.type)?.members ?? [];
  const typedefs = library.declarations.filter((each): each is Typedef =>
    each.kind === "typedef" && each.isOwn
  );
  const shared = sharedWordsOf(members);
  const typed = members.flatMap((member) => {
    const words = wordsOf(member.name).slice(shared);
    const type = typeOf(member, words.join(""), typedefs, library);
    return type ? [{ member, words, type }] : [];
  });
  if (typed.length === 0 || typed.length < members.length / 2) {
    return Object.entries(GENERAL).map(([word, type], index) => {
      const site = shape(source, library, [word], type);
      site.notes.push({
        text:
          "C reads whatever the option calls for, so choose the shape that its manual gives",
        risk: index === 0 ? "variadic" : undefined,
      });
      return site;
    });
  }
  const exact = typed.map(({ member, words, type }) => {
    const site = shape(source, library, words, type, member);
    const quote = member.madeBy ?? `${member.name} = ${member.source}`;
    site.notes.push({
      text: `the type of value follows from \`${quote}\``,
    });
    return site;
  });
  // Several options may share a callback type that is named after only one.
  const callbacks = new Set(
    typed.flatMap(({ type }) =>
      type.kind === "typedef" && callbackOf(type) ? [type.typedef] : []
    ),
  );
  const untyped = members.filter((member) =>
    typeWordsOf(member).some(isCallbackWord) &&
    !typed.some((each) => each.member === member)
  );
  const open = untyped.length === 0 ? [] : [...callbacks].map((typedef) => {
    const type: CType = { kind: "typedef", typedef, isConst: false };
    const words = ["with", ...wordsOf(typedef.name).slice(1)];
    const site = shape(source, library, words, type);
    const option = site.slots.at(-2)!.name;
    const test = untyped.map(({ name }) => `${option} == ${name}`).join(" || ");
    site.annotations.push(
      `@requires(${test}, 'this option takes no such callback')`,
    );
    site.notes.push({
      text:
        "this is for the options whose callback has no type of its name; check that this type is theirs",
      risk: "variadic",
    });
    return site;
  });
  return [...exact, ...open];
}

function shape(
  source: CFunction,
  library: Library,
  suffix: readonly string[],
  type: CType,
  member?: EnumMember,
): Site {
  const site = planFunction(source, library, true);
  const isGetter = hasAny(verbsOf(source, library), ASKING);
  const isPointer = type.kind === "basic"
    ? type.name === "String"
    : resolve(type).kind === "pointer";
  const value: Slot = {
    name: site.slots.some(({ name }) => name === "value") ? "extra" : "value",
    isNamed: true,
    index: site.slots.length,
    type: isGetter ? pointerTo(type) : type,
    annotations: isGetter
      ? ["@out"]
      : isPointer
      ? ["@keep(latest)", "@nullable"]
      : [],
    role: isGetter ? "out" : undefined,
    isExtra: true,
  };
  if (member) site.slots.at(-1)!.literal = member.name;
  if (member && !isGetter && type === VOID_POINTER) {
    site.notes.push({
      text: "nothing checks what value points to, or its size",
      risk: "buffer",
    });
  }
  return {
    ...site,
    slots: [...site.slots, value],
    suffix,
    form: "shape",
    doc: member?.doc,
  };
}

function typeOf(
  member: EnumMember,
  ownName: string,
  typedefs: readonly Typedef[],
  { declarations, prefixes }: Library,
): CType | undefined {
  const words = typeWordsOf(member);
  const stemOf = (name: string): string => {
    const prefix = prefixes.find((each) => name.startsWith(each)) ?? "";
    return wordsOf(name.slice(prefix.length)).join("");
  };
  const named = (typedef?: Typedef): CType | undefined =>
    typedef && { kind: "typedef", typedef, isConst: false };
  if (words.some(isCallbackWord)) {
    const bare = (name: string): string =>
      name.replace(/(function|func|fn|callback|cb)t?$/, "");
    const callbacks = typedefs.filter(({ type }) => callbackOf(type));
    return named(
      callbacks.find(({ name }) => bare(stemOf(name)) === bare(ownName)) ??
        callbacks.find(({ name }) =>
          bare(stemOf(name)).endsWith(bare(ownName))
        ) ??
        callbacks.find(({ doc }) => doc?.match(/\w+/g)?.includes(member.name)),
    );
  }
  const label = words.join("").replace(/(?<=.)(point|ptr)$/, "");
  const basic = BASIC.find(([pattern]) => pattern.test(label))?.[1];
  if (basic || label === "") return basic;
  const typedef = typedefs.find(({ name, type }) =>
    [label, `${label}t`].includes(stemOf(name)) && !structOf(type)
  );
  return named(typedef) ??
    declarations.flatMap((tag) =>
      tag.kind === "struct" && stemOf(tag.name) === label
        ? [pointerTo({ kind: "tag", tag, isConst: false })]
        : []
    )[0];
}

/** `OPT(OPT_URL, OPTTYPE_STRING, 2)` and `INFO_URL = INFO_STRING + 1` both give "string". */
function typeWordsOf({ name, source, madeBy }: EnumMember): string[] {
  const text = madeBy?.replace(/^\w+/, "") ?? source ?? "";
  if (!madeBy && !/[+|]/.test(text)) return [];
  const base = text.match(/\b[A-Za-z]\w*/g)?.find((each) => each !== name);
  return base?.toLowerCase().split("_").slice(1)
    .filter((word) => !/type$/.test(word)) ?? [];
}

function isCallbackWord(word: string): boolean {
  return /^(func|callback)/.test(word);
}

/** How many words nearly all members start with. */
function sharedWordsOf(members: readonly EnumMember[]): number {
  const names = members.map(({ name }) => wordsOf(name));
  const middle = names[names.length >> 1] ?? [];
  return Math.max(
    0,
    middle.findIndex((word, index) =>
      names.filter((each) => each[index] === word).length < names.length * 0.9
    ),
  );
}

function enumOf(type: CType): Enum | undefined {
  const resolved = resolve(type);
  return resolved.kind === "tag" && resolved.tag.kind === "enum"
    ? resolved.tag
    : undefined;
}

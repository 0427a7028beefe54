/** Reads what a GObject Introspection file states of each C function. */

import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { ImportError } from "../error.ts";
import type { Introspection, Stated } from "../evidence.ts";

const FUNCTIONS = ["function", "method", "constructor"];
const TRANSFERS = ["none", "container", "full"] as const;
const DIRECTIONS = ["in", "out", "inout"] as const;
const SCOPES = ["call", "async", "notified", "forever"] as const;

/** The `GError **` that `throws` stands for. */
const ERROR: Stated = {
  transfer: "full",
  nullable: true,
  direction: "out",
  callerAllocates: false,
  quote: "(throws)",
};

/** The functions of the file at `path`, by their C names. Throws an `ImportError` if it is no such file. */
export function readGir(path: string): Map<string, Introspection> {
  const namespaces = childrenOf(rootOf(path), "namespace");
  if (namespaces.length === 0) throw unreadable(path, "it has no namespace");
  const elements = namespaces.flatMap((each) => childrenOf(each))
    .flatMap((each) => [each, ...childrenOf(each)]);
  return new Map(
    elements.filter(({ name, attributes }) =>
      FUNCTIONS.includes(name) && attributes["c:identifier"] &&
      // No binding is made of such a function, so nobody has checked what is said of it.
      attributes.introspectable !== "0"
    ).map((each) => [each.attributes["c:identifier"], functionOf(each)]),
  );
}

function rootOf(path: string): XmlElement | undefined {
  try {
    return parseXml(Deno.readTextFileSync(path)).root ?? undefined;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) {
      throw unreadable(path, "there is no such file");
    }
    if (!(error instanceof XmlError)) throw error;
    throw unreadable(path, error.message.split("\n")[0]);
  }
}

function unreadable(path: string, why: string): ImportError {
  return new ImportError(
    `cannot read \`${path}\` as a .gir file: ${why}`,
    "name another with `--gir FILE`, or do without, with `--no-gir`",
  );
}

function childrenOf(parent?: XmlElement, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter((each) => each instanceof XmlElement)
    .filter((each) => name === undefined || each.name === name);
}

function functionOf(element: XmlElement): Introspection {
  const listed = childrenOf(childrenOf(element, "parameters")[0]);
  // The file's indexes pass over a method's object.
  const shift = listed[0]?.name === "instance-parameter" ? 1 : 0;
  return {
    result: statedBy(childrenOf(element, "return-value")[0], shift),
    parameters: [
      ...listed.map((each) => statedBy(each, shift)),
      ...element.attributes.throws === "1" ? [ERROR] : [],
    ],
  };
}

function statedBy(element: XmlElement | undefined, shift: number): Stated {
  const said = element?.attributes ?? {};
  const array = childrenOf(element, "array")[0]?.attributes;
  const direction = DIRECTIONS.find((each) => each === said.direction) ?? "in";
  const length = numberIn(array?.length, shift);
  const fixedSize = numberIn(array?.["fixed-size"]);
  const terminated = array?.["zero-terminated"];
  const stated: Omit<Stated, "quote"> = {
    transfer: TRANSFERS.find((each) => each === said["transfer-ownership"]) ??
      "none",
    // On an output, `nullable` is about the value that is stored.
    nullable: [direction === "in" ? "nullable" : "optional", "allow-none"]
      .some((key) => said[key] === "1"),
    direction,
    callerAllocates: said["caller-allocates"] === "1",
    // An array with a name, such as `GLib.PtrArray`, is a struct.
    array: array && !array.name
      ? {
        length,
        fixedSize,
        zeroTerminated: terminated
          ? terminated === "1"
          : (length ?? fixedSize) === undefined,
      }
      : undefined,
    scope: SCOPES.find((each) => each === said.scope),
    closure: numberIn(said.closure, shift),
    destroy: numberIn(said.destroy, shift),
  };
  return { ...stated, quote: quoteOf(stated) };
}

function numberIn(text = "", shift = 0): number | undefined {
  return /^\d+$/.test(text) ? Number(text) + shift : undefined;
}

/** As the library's sources annotate it. */
function quoteOf(stated: Omit<Stated, "quote">): string {
  const { direction, nullable, array, scope, transfer } = stated;
  return [
    direction !== "in" && direction,
    nullable && (direction === "in" ? "nullable" : "optional"),
    array && "array",
    scope ? `scope ${scope}` : `transfer ${transfer}`,
  ].filter(Boolean).map((each) => `(${each})`).join(" ");
}

/** Checks the parameters through which C reads a pointer, and may then change it. */

import type { Span } from "../../source/source.ts";
import {
  isInteger,
  isNumber,
  isText,
  scalarType,
  spell,
} from "../../model/facts.ts";
import type { Parameter, Role, Type, TypeOf } from "../../model/model.ts";
import type { Pending } from "../drafts.ts";
import type { Scope } from "../scope.ts";
import { classifyOutput, type Extent, textOf } from "./values.ts";

const ALLOCATED =
  "if C allocates or grows it, write `@out @owned(free)`, and `@out` on its size";

/** What the rest of a function says about an `@inout` pointer. */
export interface Surroundings {
  readonly unowned: boolean;
  /** The parameter after it, unless C only writes to that. */
  readonly next?: Parameter;
}

/** The role of an `@inout` parameter that points to the pointer `target`. */
export function checkInout(
  scope: Scope,
  { parameter: { span, type, name }, annotations }: Pending,
  target: Type,
  { unowned, next }: Surroundings,
): Role | undefined {
  const refuse = (hint: string) =>
    scope.problems.report(
      span,
      `\`@inout\` cannot pass \`${spell(target)}\` both ways`,
      hint,
    );
  if (target === type) {
    return refuse("remove it: an object is always passed by its pointer");
  }
  if (target.isConst && target.kind === "pointer") {
    return refuse("C cannot change a `const` pointer; remove one of the two");
  }
  if (annotations.has("owned")) return refuse(ALLOCATED);
  if (isText(target) && isCapacity(next) && !isReadOnly(target)) {
    return refuse(
      `\`${next.name}\` looks like its size. If C moves it through a buffer, write \`@cursor\`, and \`@inout @length(${name})\` on its size; ${ALLOCATED}; if it is a plain string, write \`const char **\``,
    );
  }

  // What comes back may be NULL even so: these two speak of different ends of the call.
  const nullable = annotations.flag("nullable");
  const output = classifyOutput(scope, target, {
    span,
    annotations,
    owned: unowned,
  });
  switch (output.kind) {
    case "pointer":
      return {
        kind: "out",
        place: { kind: "slot", type: target, output, initial: "argument" },
        nullable,
        usedUp: false,
      };
    case "string":
      return {
        kind: "argument",
        input: textOf(target),
        holding: {},
        nullable,
        indirect: { kind: "value", output },
      };
    case "object":
      if (!annotations.flag("consumes")) {
        return refuse(
          "add `@consumes` if C frees or replaces the object, and start the selector with `unowned` to get the replacement; write `@out` if C only stores one",
        );
      }
      return {
        kind: "argument",
        input: { kind: "object", class: output.class },
        holding: { consumes: true },
        nullable,
        indirect: { kind: "value", output: unowned ? output : undefined },
      };
    default:
      return refuse(
        "write `@out` if C only stores a pointer, or `@inout void **` to pass the raw address",
      );
  }
}

function isReadOnly(text: Type): boolean {
  return text.kind === "pointer" && text.target.isConst;
}

/** Beside such a number, a `char **` is a buffer that C would overrun or free, not a string. */
function isCapacity(parameter: Parameter | undefined): parameter is Parameter {
  return parameter?.type.kind === "pointer" &&
    isInteger(parameter.type.target) && !isText(parameter.type);
}

/** The role of a `@cursor`: a pointer that C moves through a buffer of this `extent`. */
export function checkCursor(
  scope: Scope,
  { parameter: { span, type, name }, annotations }: Pending,
  extent: Extent,
): Role | undefined {
  const item = type.kind === "pointer" && type.target.kind === "pointer"
    ? type.target.target
    : undefined;
  if (item?.kind === "invalid") return undefined;
  const element = item?.kind === "void"
    ? { ...scalarType("uint8"), isConst: item.isConst }
    : item;
  if (element === undefined || !isNumber(element)) {
    return scope.problems.report(
      span,
      `\`${spell(type)}\` cannot be a cursor`,
      "a cursor points to a pointer to numbers or bytes, as `char **` does",
    );
  }
  if (!extent.counted && extent.size === undefined) {
    return scope.problems.report(
      span,
      `the size of the buffer \`${name}\` is not known`,
      `add \`@size(n)\`, or \`@length(${name})\` to the parameter that counts it`,
    );
  }
  return {
    kind: "argument",
    input: { kind: "buffer", element, ...extent },
    holding: {},
    nullable: annotations.flag("nullable"),
    indirect: { kind: "cursor", nonnull: annotations.flag("nonnull") },
  };
}

/** Refuses `Class **self` outside a destructor. */
export function refuseIndirectSelf(
  scope: Scope,
  span: Span,
  { class: { name } }: TypeOf<"object">,
): undefined {
  return scope.problems.report(
    span,
    "only a `@release` function takes the address of `self`",
    `mark it \`@release\`, or write \`@inout @consumes ${name} **object\``,
  );
}

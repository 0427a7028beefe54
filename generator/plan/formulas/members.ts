/** The fields of structs and objects, as formulas read them. */

import { encodingOf, isNumber, isPointer } from "../../model/facts.ts";
import type { Formula } from "../../model/model.ts";
import { fieldName } from "../code/names.ts";
import { quote } from "../code/text.ts";
import { withEncoding } from "../values/encodings.ts";
import { numberOut } from "../values/scalars.ts";
import { layoutOf, storedAs } from "../values/stored.ts";
import type { Formulas, Operand } from "./formulas.ts";

type Member = Extract<Formula, { kind: "field" }>;

/** The struct, its layout and the field's name, as arguments. */
function placeOf(
  { owner, field }: Member,
  { code, instance }: Operand,
  formulas: Formulas,
): string {
  return `${instance ?? code}, ${layoutOf(owner, formulas.body.module)}, ${
    quote(fieldName(field.name))
  }`;
}

/** A field's value. */
export function memberOperand(formula: Member, formulas: Formulas): Operand {
  const { field, type } = formula;
  const object = formulas.operand(formula.object);
  const place = () => placeOf(formula, object, formulas);
  if (isPointer(type)) return { code: `$.pointerIn(${place()})` };
  const isProperty = object.instance !== undefined && !field.private &&
    formula.object.kind !== "self";
  const read = isProperty
    ? `${object.instance}.${fieldName(field.name)}`
    : `($.fieldAt(${place()}) as ${
      isNumber(type)
        ? numberOut(type)
        : storedAs(type, formulas.body.module).out()
    })`;
  return {
    code: type.kind === "enum" ? `Number(${read})` : read,
    converted: true,
    instance: read,
  };
}

/** A field that words an error, as a JavaScript string. It is `null` if the struct is NULL. */
export function memberText(formula: Member, formulas: Formulas): string {
  const place = placeOf(formula, formulas.operand(formula.object), formulas);
  return formula.type.kind === "array"
    ? `$.charsIn(${place})`
    : `$.readString(${
      withEncoding(`$.textIn(${place})`, encodingOf(formula.type))
    })`;
}

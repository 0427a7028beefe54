/** Prints the declarations that a part of a spec generates, without their bodies. */

import type {
  AccessorPlan,
  Binding,
  DeclarationPlan,
  FunctionPlan,
} from "../plan/binding.ts";
import type { Span } from "../source/source.ts";

/** Some TypeScript, and its JSDoc. */
export interface Preview {
  readonly code: string;
  readonly doc?: string;
}

/** The declarations whose spans are chosen, each member inside its type. */
export function previews(
  binding: Binding,
  isChosen: (span: Span) => boolean,
): Preview[] {
  const chosen = ({ span }: { span?: Span }): boolean =>
    span !== undefined && isChosen(span);
  return binding.modules.flatMap(({ declarations }) => declarations)
    .flatMap((plan) => previewsOf(plan, chosen));
}

function previewsOf(
  plan: DeclarationPlan,
  chosen: (plan: { span?: Span }) => boolean,
): Preview[] {
  const alone = (code: string): Preview[] =>
    chosen(plan) ? [{ code, doc: plan.doc }] : [];
  const block = (head: string, members: Preview[]): Preview[] =>
    members.length === 0 ? [] : [{
      code: [`${head} {`, ...members.map(({ code }) => `  ${code}`), "}"].join(
        "\n",
      ),
      doc: chosen(plan) ? plan.doc : members[0].doc,
    }];
  const orAlone = (head: string, members: Preview[]): Preview[] =>
    members.length > 0 ? block(head, members) : alone(head);
  switch (plan.kind) {
    case "function":
      return alone(`function ${signatureOf(plan)}`);
    case "statement":
      return [];
    case "alias":
      return alone(`type ${plan.name} = ${plan.type};`);
    case "constant":
      return alone(
        `const ${plan.name}${
          plan.type ? `: ${plan.type}` : ""
        } = ${plan.value};`,
      );
    case "class": {
      const head = plan.isLocal ? "const globals:" : `class ${plan.name}`;
      return orAlone(head + heritageOf(plan.parent), [
        ...plan.accessors.filter(chosen).map(propertyOf),
        ...plan.methods.filter(chosen).map((each) => (
          {
            code: (each.isStatic ? "static " : "") + signatureOf(each),
            doc: each.doc,
          }
        )),
      ]);
    }
    case "enum":
      return [
        ...orAlone(
          `enum ${plan.name}`,
          plan.members.filter(chosen).map(({ name, value, doc }) => (
            { code: `${name} = ${value},`, doc }
          )),
        ),
        ...block(
          `namespace ${plan.name}`,
          plan.functions.flatMap((each) => previewsOf(each, chosen)),
        ),
      ];
  }
}

/** A name with `$` is the generator's own, and would tell a reader nothing. */
function heritageOf(parent: string | undefined): string {
  return parent && !parent.startsWith("$") ? ` extends ${parent}` : "";
}

function signatureOf({ name, parameters, returnType }: FunctionPlan): string {
  const items = parameters.map(({ name, type, optional, initializer }) =>
    `${name}${optional ? "?" : ""}: ${type}${
      initializer ? ` = ${initializer}` : ""
    }`
  );
  return `${name}(${items.join(", ")}): ${returnType};`;
}

function propertyOf({ name, type, setter, doc }: AccessorPlan): Preview {
  return { code: `${setter ? "" : "readonly "}${name}: ${type};`, doc };
}

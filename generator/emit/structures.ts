/** Translates a plan into ts-morph's structures. It decides nothing. */

import {
  type ClassDeclarationStructure,
  type FunctionDeclarationStructure,
  type JSDocStructure,
  Scope,
  type StatementStructures,
  StructureKind,
  VariableDeclarationKind,
} from "ts-morph";
import type {
  ClassPlan,
  DeclarationPlan,
  FunctionPlan,
  ParameterPlan,
} from "../plan/binding.ts";

function docsOf(doc: string | undefined): JSDocStructure[] {
  if (doc === undefined) return [];
  // A leading line break is how ts-morph is asked for the multi-line form.
  return [{
    kind: StructureKind.JSDoc,
    description: doc.includes("\n") ? `\n${doc}` : doc,
  }];
}

function parametersOf(parameters: readonly ParameterPlan[]) {
  return parameters.map(({ name, type, initializer, optional }) => ({
    name,
    type,
    initializer,
    hasQuestionToken: optional,
  }));
}

function callableOf(
  { name, doc, parameters, returnType, statements, isAsync }: FunctionPlan,
) {
  return {
    name,
    docs: docsOf(doc),
    parameters: parametersOf(parameters),
    returnType,
    statements: statements.join("\n"),
    isAsync,
  };
}

function functionOf(plan: FunctionPlan): FunctionDeclarationStructure {
  return {
    kind: StructureKind.Function,
    ...callableOf(plan),
    isExported: !plan.isLocal,
  };
}

function classOf(plan: ClassPlan): ClassDeclarationStructure {
  const { initializer, brand, accessors } = plan;
  return {
    kind: StructureKind.Class,
    name: plan.name,
    docs: docsOf(plan.doc),
    isExported: !plan.isLocal,
    extends: plan.parent,
    properties: [
      ...plan.statics.map(({ name, doc, type, value, isOverride }) => (
        {
          name,
          type,
          docs: docsOf(doc),
          initializer: value,
          isStatic: true,
          isReadonly: true,
          hasOverrideKeyword: isOverride,
        }
      )),
      ...brand
        ? [{
          name: brand,
          type: "never",
          scope: Scope.Private,
          hasDeclareKeyword: true,
        }]
        : [],
    ],
    ctors: initializer &&
      [{
        docs: docsOf(initializer.doc),
        parameters: parametersOf(initializer.parameters),
        statements: initializer.statements.join("\n"),
      }],
    getAccessors: accessors.map(({ name, doc, type, getter }) => ({
      name,
      docs: docsOf(doc),
      returnType: type,
      statements: getter.join("\n"),
    })),
    setAccessors: accessors.flatMap(({ name, setter }) =>
      setter
        ? {
          name,
          // `deno doc` takes a getter and its setter for overloads, and would list neither.
          docs: docsOf("@ignore"),
          parameters: [{ name: "value", type: setter.type }],
          statements: setter.statements.join("\n"),
        }
        : []
    ),
    methods: plan.methods.map((method) => ({
      ...callableOf(method),
      isStatic: method.isStatic,
      hasOverrideKeyword: method.isOverride,
    })),
  };
}

/** The statements for one declaration. */
export function structuresOf(plan: DeclarationPlan): StatementStructures[] {
  const { name } = plan;
  const docs = docsOf(plan.doc);
  switch (plan.kind) {
    case "function":
      return [functionOf(plan)];
    case "class":
      return [classOf(plan)];
    case "alias":
      return [{
        kind: StructureKind.TypeAlias,
        name,
        docs,
        type: plan.type,
        isExported: true,
      }];
    case "constant":
      return [{
        kind: StructureKind.VariableStatement,
        docs,
        declarationKind: VariableDeclarationKind.Const,
        declarations: [{ name, type: plan.type, initializer: plan.value }],
        isExported: !plan.isLocal,
      }];
    case "enum": {
      const members = plan.members.map(({ name, value, doc }) => ({
        name,
        value,
        docs: docsOf(doc),
      }));
      const namespace: StatementStructures[] = plan.functions.length === 0
        ? []
        : [{
          kind: StructureKind.Module,
          name,
          docs: docsOf(plan.functionsDoc),
          isExported: true,
          statements: plan.functions.map(functionOf),
        }];
      return [{
        kind: StructureKind.Enum,
        name,
        docs,
        members,
        isExported: true,
      }, ...namespace];
    }
  }
}

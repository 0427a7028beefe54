/** Writes C types as a header would, for messages. */

import { bare, type CType } from "./ctype.ts";

/** The declaration of `declarator` as a `type`; with none, the type's name. */
export function declare(type: CType, declarator: string = ""): string {
  const after = (specifier: string): string =>
    `${specifier}${/^\[|^$/.test(declarator) ? "" : " "}${declarator}`;
  switch (type.kind) {
    case "void":
      return after("void");
    case "number":
      return after(usualName(type.name!));
    case "typedef":
    case "other":
      return after(type.name);
    case "enum":
      return after(`enum ${type.name ?? "{…}"}`);
    case "record":
      return after(`${type.keyword} ${type.name ?? "{…}"}`);
    case "const":
      return type.target.kind === "pointer"
        ? declare(type.target, `const ${declarator}`.trim())
        : `const ${declare(type.target, declarator).replace(/^const /, "")}`;
    case "pointer": {
      const binds = ["array", "function"].includes(type.target.kind);
      return declare(
        type.target,
        binds ? `(*${declarator})` : `*${declarator}`,
      );
    }
    case "array":
      return declare(type.element, `${declarator}[${type.length ?? ""}]`);
    case "function": {
      const list = type.parameters.map((each) => declare(each));
      if (type.variadic) list.push("...");
      const parameters = type.prototyped ? list.join(", ") || "void" : "";
      return declare(type.result, `${declarator}(${parameters})`);
    }
  }
}

/** A type in backticks, and what it stands for if it is a typedef of a number or pointer. */
export function quote(type: CType): string {
  const plain = bare(type);
  const [written, meant] = [declare(type), declare(plain)];
  const explains = ["number", "pointer"].includes(plain.kind) &&
    !written.includes(meant);
  return `\`${written}\`${explains ? ` (\`${meant}\`)` : ""}`;
}

/** gcc says `long unsigned int` where people and clang say `unsigned long`. */
function usualName(name: string): string {
  return name.replace(/^(.+) unsigned\b/, "unsigned $1")
    .replace(/(long|short) int$/, "$1").replace("_Bool", "bool");
}

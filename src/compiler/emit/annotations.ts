// The `annotations` of a binder: what each was when the binder was written, and the code for it.
import { isBuiltIn, membersOf } from "../scan/annotations.js";
import { isAbsent } from "../scan/value.js";
import { beanFactory } from "./bean-factory.js";
import { hasKnownMembers } from "./bean-writes.js";
import { type Code, block, quote } from "./code.js";
import { noteText, objectText } from "./literals.js";
import type { BinderModule } from "./module.js";
import { type Placed, nameOf } from "./placed.js";
import { propertyTypeRows } from "./property-types.js";
import { signatureCode } from "./signatures.js";

function identity(module: BinderModule, { annotation, member, parameter }: Placed): string[] {
  const name = nameOf(annotation);
  const members = [...membersOf(annotation)].filter(([, value]) => !isAbsent(value));
  const parts = name === undefined ? [] : [`annotation: ${quote(name)}`];
  if (member) {
    const written = member.key === "string" ? quote(member.name) : module.runtime("computed");
    parts.push(`${member.kind === "method" ? "method" : "property"}: ${written}`);
  }
  if (parameter) parts.push(`parameter: ${parameter.index}`);
  // No generated code depends on the members of `@Provides`.
  if (hasKnownMembers(annotation) && !isBuiltIn(annotation, "Provides")) {
    const noted = members.map(([name, value]) => [name, noteText(module, value)] as const);
    parts.push(`members: ${objectText(noted)}`);
  }
  return parts;
}

/** One element of a binder's `annotations`. */
export function annotationCode(module: BinderModule, placed: Placed): Code {
  const { annotation, owner, member, parameter } = placed;
  const isValue = annotation.definition.origin === "defineValue";
  const declared = isValue ? (parameter ?? member)?.type : undefined;
  // A decorator that `with` has made is defined in two places.
  const { declaration, call = declaration } = annotation.definition;
  for (const node of [declaration, call]) module.dependOn({ file: node.getSourceFile() });
  const rows = propertyTypeRows(module, owner, annotation, declared);
  const parts = [
    ...identity(module, placed),
    ...signatureCode(module, placed),
    ...(rows.length > 0 ? [`propertyTypes: () => [${[...new Set(rows)].join(", ")}]`] : []),
  ];
  const bean = beanFactory(module, owner, annotation, declared);
  const code = bean.length > 0 ? block("bean: {", bean, "},") : [];
  const line = `{ ${parts.join(", ")} },`;
  if (code.length === 0 && line.length <= 96) return [line];
  return block("{", [...parts.map((part) => `${part},`), ...code], "},");
}

// The `annotations` of a binder: what each was when the binder was written, and the code for it.
import { isBuiltIn, membersOf } from "../scan/annotations.js";
import type { AnnotationModel, ClassModel, MemberModel, ParameterModel } from "../scan/model.js";
import { isAbsent } from "../scan/value.js";
import { beanFactory } from "./bean-factory.js";
import { hasKnownMembers } from "./bean-writes.js";
import { type Code, block, quote } from "./code.js";
import { parameterTypeTexts, typeText, typesText } from "./declared-types.js";
import { noteText, objectText } from "./literals.js";
import { lengthOf } from "./members.js";
import type { BinderModule } from "./module.js";
import { propertyTypeRows } from "./property-types.js";
import { tokenTypeOf, typeWantedBy } from "./steps.js";
import { viewStep } from "./view-steps.js";

/** An injecting annotation that a class itself carries, and where. */
export interface Placed {
  readonly annotation: AnnotationModel;
  readonly owner: ClassModel;
  readonly member?: MemberModel | undefined;
  readonly parameter?: ParameterModel;
}

/** The class's own injecting annotations. Those that no name identifies come last. */
export function placedOn(owner: ClassModel): Placed[] {
  const onParameters = (parameters: readonly ParameterModel[], member?: MemberModel): Placed[] =>
    parameters.flatMap((parameter) =>
      parameter.annotations.map((annotation) => ({ annotation, owner, member, parameter })),
    );
  const onMembers = owner.members
    .filter(({ isStatic }) => !isStatic)
    .flatMap((member) => [
      ...member.annotations.map((annotation) => ({ annotation, owner, member })),
      ...onParameters(member.parameters, member),
    ]);
  const rank = ({ annotation, member }: Placed): number =>
    (member && member.key !== "string" ? (member.kind === "field" ? 2 : 4) : 0) +
    (nameOf(annotation) === undefined ? 1 : 0);
  const all: Placed[] = [
    ...owner.annotations.map((annotation) => ({ annotation, owner })),
    ...onParameters(owner.constructorParameters ?? []),
    ...onMembers,
  ];
  return all
    .filter(({ annotation }) => annotation.definition.phase)
    .sort((a, b) => rank(a) - rank(b));
}

/** The annotation's name at run time, if it is certain to have that name and to inject. */
export function nameOf({ definition }: AnnotationModel): string | undefined {
  const { origin, name, call, phase } = definition;
  if (origin === "built-in") return name;
  const given = call?.arguments[0]?.getText().slice(1, -1);
  return phase !== "unknown" && given === name ? name : undefined;
}

function identity(module: BinderModule, { annotation, member, parameter }: Placed): string[] {
  const name = nameOf(annotation);
  const members = [...membersOf(annotation)].filter(([, value]) => !isAbsent(value));
  const parts = name === undefined ? [] : [`annotation: ${quote(name)}`];
  if (member) {
    const written = member.key === "string" ? quote(member.name) : module.runtime("computed");
    parts.push(`${member.kind === "method" ? "method" : "property"}: ${written}`);
  }
  if (parameter) parts.push(`parameter: ${parameter.index}`);
  if (hasKnownMembers(annotation)) {
    const noted = members.map(([name, value]) => [name, noteText(module, value)] as const);
    parts.push(`members: ${objectText(noted)}`);
  }
  return parts;
}

function signature(module: BinderModule, placed: Placed): string[] {
  const { annotation, owner: user, member, parameter } = placed;
  const wants = typeWantedBy(annotation);
  const element = parameter ?? member;
  if (!wants || !element) return [];
  const takesAll = wants === "bean" || (wants === "any" && !isBuiltIn(annotation, "Value"));
  if (!parameter && member?.kind === "method" && takesAll) {
    const types = typesText(
      module,
      user,
      parameterTypeTexts(module, member.parameters, { user, wants }),
    );
    const isWrapped = member.otherDecorators.length > 0 || member.key !== "string";
    const length = isWrapped ? [] : [`length: ${lengthOf(member.parameters)}`];
    return types ? [`types: ${types}`, ...length] : [];
  }
  const type = tokenTypeOf(annotation, element.type);
  // No setting is a bean, so a class of the project is not imported for one.
  if (isBuiltIn(annotation, "Value") && type?.kind === "class") return [];
  const use = { type, user, node: annotation.node, label: element.label, wants };
  const types = typesText(module, user, [typeText(module, use)]);
  return types ? [`types: ${types}`] : [];
}

/** One element of a binder's `annotations`. */
export function annotationCode(module: BinderModule, placed: Placed): Code {
  const { annotation, owner, member, parameter } = placed;
  const isValue = annotation.definition.origin === "defineValue";
  const declared = isValue ? (parameter ?? member)?.type : undefined;
  module.dependOn({ file: annotation.definition.declaration.getSourceFile() });
  const rows = propertyTypeRows(module, owner, annotation, declared);
  const parts = [
    ...identity(module, placed),
    ...signature(module, placed),
    ...(rows.length > 0 ? [`propertyTypes: () => [${[...new Set(rows)].join(", ")}]`] : []),
  ];
  const bean = beanFactory(module, owner, annotation, declared);
  const code = [
    ...(bean.length > 0 ? block("bean: {", bean, "},") : []),
    ...(parameter ? [] : viewStep(module, annotation, member)),
  ];
  const line = `{ ${parts.join(", ")} },`;
  if (code.length === 0 && line.length <= 96) return [line];
  return block("{", [...parts.map((part) => `${part},`), ...code], "},");
}

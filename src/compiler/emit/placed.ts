import type { AnnotationModel, ClassModel, MemberModel, ParameterModel } from "../scan/model.js";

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
  const { origin, name, call, phase, isList } = definition;
  if (origin === "built-in") return name;
  const given = call?.arguments[0]?.getText().slice(1, -1);
  if (phase === "unknown" || given !== name) return undefined;
  return isList ? `${name}.list` : name;
}

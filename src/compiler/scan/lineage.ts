import type { AnnotationModel, ClassModel, MemberModel } from "./model.js";

/** An annotation that applies to a class's instances, and the member that it stands on. */
export interface Applied {
  readonly annotation: AnnotationModel;
  /** `undefined` for an annotation on a class. */
  readonly member: MemberModel | undefined;
}

/** The class and the base classes that are known, the base first. */
export function lineageOf(model: ClassModel): ClassModel[] {
  const lineage = new Set<ClassModel>();
  for (let at: ClassModel | undefined = model; at && !lineage.has(at); at = at.base) {
    lineage.add(at);
  }
  return [...lineage].reverse();
}

/** Whether every base class can be read: none is a mixin or comes from a library. */
export function hasKnownLineage(model: ClassModel): boolean {
  return lineageOf(model).every((one) => !one.isAmbient && one.extends?.kind !== "computed");
}

function replaces(own: Applied, base: Applied): boolean {
  if (own.member?.name !== base.member?.name || base.member?.key === "#private") return false;
  const [ours, theirs] = [own.annotation.definition, base.annotation.definition];
  return ours === theirs || (!!own.member && !!ours.phase && ours.phase === theirs.phase);
}

function ownAnnotations(model: ClassModel): Applied[] {
  const members = model.members.filter(({ isStatic }) => !isStatic);
  const fields = members.filter(({ kind }) => kind === "field");
  const others = members.filter(({ kind }) => kind !== "field");
  return [undefined, ...fields, ...others].flatMap((member) =>
    (member ?? model).annotations.map((annotation) => ({ annotation, member })),
  );
}

/** The annotations on a class and its instance members, inherited ones first, as at run time. */
export function appliedAnnotations(model: ClassModel): Applied[] {
  return lineageOf(model).reduce<Applied[]>((inherited, current) => {
    const own = ownAnnotations(current);
    const kept = inherited.filter(
      (base) =>
        (base.member ?? base.annotation.definition.inherited) &&
        !own.some((other) => replaces(other, base)),
    );
    return [...kept, ...own];
  }, []);
}

/** The interceptors on the instance methods of the class and its bases, which `super` reaches. */
export function interceptorsOf(model: ClassModel): Applied[] {
  return lineageOf(model)
    .flatMap(ownAnnotations)
    .filter(({ annotation }) => annotation.definition.origin === "defineInterceptor");
}

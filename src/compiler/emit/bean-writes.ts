// Works out from the source what a value decorator writes to its bean.
import { ts } from "ts-morph";
import { isUnsafeName, setterOfProperty } from "../../core/property-names.js";
import { membersOf } from "../scan/annotations.js";
import { hasKnownLineage, interceptorsOf, lineageOf } from "../scan/lineage.js";
import type { AnnotationModel, ClassModel, MemberModel, Model } from "../scan/model.js";
import { type Value, isAbsent, textOf } from "../scan/value.js";
import { constructionOf } from "./arity.js";
import { accepts, lengthOf, memberNamed } from "./members.js";
import { stepsOf } from "./steps.js";

/** One member of a value decorator, and where it goes. */
export interface Write {
  readonly property: string;
  readonly value: Value;
  /** The `setName` method that takes it; `undefined` if it is assigned. */
  readonly method: string | undefined;
  /** The field, accessor or method, if the class declares one. */
  readonly member: MemberModel | undefined;
}

/** Whether `membersOf` shows every member that the annotation has at run time, as it has them. */
export function hasKnownMembers({ definition, hasAllMembers }: AnnotationModel): boolean {
  const { options, hasAllOptions, origin, isList } = definition;
  if (origin === "defineEvent") return hasAllMembers;
  const defaults = options.get("defaults");
  // A list keeps its count among its members.
  return (
    !isList &&
    hasAllMembers &&
    hasAllOptions &&
    (isAbsent(defaults) || defaults?.kind === "object") &&
    isAbsent(options.get("schema"))
  );
}

/** The member of the bean's class that takes a property: an accessor, a setter method, a field. */
export function receiverOf(bean: ClassModel, property: string): MemberModel | undefined {
  const named = memberNamed(bean, property);
  if (named?.kind === "setter" && !ts.isGetAccessor(named.node)) return named;
  const setter = memberNamed(bean, setterOfProperty(property) ?? "");
  return setter && accepts(setter.parameters, 1) ? setter : named;
}

/** Whether making the bean takes only `new` and the writes: no injection and no conversion. */
function isPlainBean(bean: ClassModel): boolean {
  const elements = lineageOf(bean).flatMap((one) => [one, ...one.members]);
  return (
    hasKnownLineage(bean) &&
    constructionOf(bean)?.count === 0 &&
    stepsOf(bean).length === 0 &&
    interceptorsOf(bean).length === 0 &&
    elements.every(({ otherDecorators }) => otherDecorators.length === 0)
  );
}

/** Whether the runtime surely takes the method for a setter, and has nothing of it to await. */
function isPlainSetter({ node, parameters, owner }: MemberModel, checker: ts.TypeChecker): boolean {
  if (!ts.isMethodDeclaration(node) || lengthOf(parameters) !== 1) return false;
  const result = checker.getSignatureFromDeclaration(node)?.getReturnType();
  const results = result?.isUnion() ? result.types : [result ?? owner.instanceType];
  return !results.some((type) => type.flags & ts.TypeFlags.Any || type.getProperty("then"));
}

function writeOf(
  checker: ts.TypeChecker,
  bean: ClassModel,
  property: string,
  value: Value,
  maySkip: boolean,
): Write | undefined {
  // The runtime drops unsafe names, and JavaScript moves integer keys to the front.
  if (isUnsafeName(property) || /^\d+$/.test(property)) return undefined;
  const setter = memberNamed(bean, setterOfProperty(property) ?? "");
  if (setter && !isPlainSetter(setter, checker)) return undefined;
  const member = receiverOf(bean, property);
  if (member && member.name !== property) {
    return member.kind === "method" ? { property, value, member, method: member.name } : undefined;
  }
  const node = member?.node;
  if (node && (ts.isMethodDeclaration(node) || ts.isGetAccessor(node))) return undefined;
  // Whether a field with no initializer exists depends on the compiler's settings.
  const surelyExists =
    member?.kind === "setter" || (!!node && "initializer" in node && !!node.initializer);
  return surelyExists || !maySkip ? { property, value, member, method: undefined } : undefined;
}

/** What the annotation writes to a `bean`, in order, if the source shows all of it. */
export function writesOf(
  { checker }: Model,
  annotation: AnnotationModel,
  bean: ClassModel,
): Write[] | undefined {
  if (!hasKnownMembers(annotation) || !isPlainBean(bean)) return undefined;
  const unmatched = annotation.definition.options.get("unmatched");
  const maySkip = !isAbsent(unmatched) && (textOf(unmatched) ?? "skip") === "skip";
  const writes = [...membersOf(annotation)]
    .filter(([, value]) => !isAbsent(value))
    .map(([property, value]) => writeOf(checker, bean, property, value, maySkip));
  return writes.every((write) => write !== undefined) ? writes : undefined;
}

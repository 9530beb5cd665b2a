import { ts } from "ts-morph";
import type { AnnotationModel, DefinitionModel } from "./model.js";
import type { Scanner } from "./scanner.js";
import { type Value, isAbsent } from "./value.js";

/** The decorators of one element. */
interface Decorations {
  readonly annotations: readonly AnnotationModel[];
  readonly otherDecorators: readonly ts.Decorator[];
}

function mayBePlainObject(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.isUnion()) return type.types.some((part) => mayBePlainObject(checker, part));
  const { StringLike, NumberLike, BooleanLike, BigIntLike, ESSymbolLike } = ts.TypeFlags;
  const primitive = StringLike | NumberLike | BooleanLike | BigIntLike | ESSymbolLike;
  const parts = type.isIntersection() ? type.types : [type];
  return !(
    parts.some(({ flags }) => flags & primitive) ||
    (checker.isArrayLikeType(type) && !(type.flags & ts.TypeFlags.Any)) ||
    type.getCallSignatures().length + type.getConstructSignatures().length > 0
  );
}

type Reader = Pick<Scanner, "checker" | "evaluate">;

function mayHideMembers({ checker }: Reader, last: Value | undefined): boolean {
  return (
    last?.kind === "computed" && mayBePlainObject(checker, checker.getTypeAtLocation(last.node))
  );
}

/** Reads a call of an annotation, giving its arguments the names that they get at run time. */
export function readUse(
  scanner: Reader,
  definition: DefinitionModel,
  node: ts.CallExpression,
  written: readonly ts.Expression[] = node.arguments,
): AnnotationModel {
  const values = written.map((argument) => scanner.evaluate(argument));
  const use = { definition, node, isCalled: true, arguments: values };
  if (written.some(ts.isSpreadElement)) {
    return { ...use, members: new Map(), hasAllMembers: false };
  }
  const last = values.at(-1);
  if (last?.kind === "call" && last.callee === "fromSettings") {
    const [settingsPrefix, given] = last.arguments;
    const members = given?.kind === "object" ? given.properties : new Map<string, Value>();
    return { ...use, members, hasAllMembers: false, settingsPrefix };
  }
  const named = last?.kind === "object" ? last.properties : undefined;
  const isHidden = mayHideMembers(scanner, last);
  const leading = (named || isHidden ? values.slice(0, -1) : values)
    .slice(0, definition.positional.length)
    .map((value, index): [string, Value] => [definition.positional[index]!, value])
    .filter(([, value]) => !named || !isAbsent(value));
  const members = new Map([...leading, ...(named ?? [])]);
  const { settingsPrefix } = definition;
  return { ...use, members, hasAllMembers: !isHidden && !settingsPrefix, settingsPrefix };
}

function annotationOf(scanner: Scanner, { expression }: ts.Decorator): AnnotationModel | undefined {
  const value = scanner.evaluate(expression);
  // `const Save = OnClick("#save")` is used as `@Save`, which is where findings belong.
  if (value.kind === "annotation") return { ...value.annotation, node: expression };
  if (value.kind !== "definition") return undefined;
  const nothing = { arguments: [], members: new Map<string, Value>(), hasAllMembers: false };
  return { definition: value.definition, node: expression, isCalled: false, ...nothing };
}

/** Sorts the decorators on the nodes into annotations and others. */
export function readDecorators(scanner: Scanner, ...nodes: ts.HasDecorators[]): Decorations {
  const annotations: AnnotationModel[] = [];
  const otherDecorators: ts.Decorator[] = [];
  for (const decorator of nodes.flatMap((node) => ts.getDecorators(node) ?? [])) {
    const annotation = annotationOf(scanner, decorator);
    if (annotation) annotations.push(annotation);
    else otherDecorators.push(decorator);
  }
  return { annotations, otherDecorators };
}

/** Whether this is a use of one of the named built-in annotations. */
export function isBuiltIn({ definition }: AnnotationModel, ...names: string[]): boolean {
  return definition.origin === "built-in" && names.includes(definition.name);
}

/** The use of a built-in annotation on an element, if it has one. */
export function findBuiltIn(
  element: Pick<Decorations, "annotations">,
  name: string,
): AnnotationModel | undefined {
  return element.annotations.find((annotation) => isBuiltIn(annotation, name));
}

/** The members that were given and, where no more can be hidden, the defaults for the others. */
export function membersOf(annotation: AnnotationModel): ReadonlyMap<string, Value> {
  const defaults = annotation.definition.options.get("defaults");
  if (defaults?.kind !== "object" || !annotation.hasAllMembers) return annotation.members;
  const members = new Map(annotation.members);
  for (const [name, value] of defaults.properties) {
    if (isAbsent(members.get(name))) members.set(name, value);
  }
  return members;
}

// A list of all beans of a type cannot fail for one that is missing: it is only shorter.
import { ts } from "ts-morph";
import { findBuiltIn, isBuiltIn } from "../scan/annotations.js";
import { appliedAnnotations } from "../scan/lineage.js";
import { append, once } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import { hasTypeParameter, supertypesOf } from "../scan/type-arguments.js";
import { methodCallOf } from "../wiring/containers.js";
import type { Need } from "../wiring/need.js";
import { classToken } from "../wiring/tokens.js";
import type { Context } from "./context.js";
import { shownType } from "./fit.js";
import { promisedBy } from "./misfits.js";

/** The classes of the program, by the types that they say they are and by their members' names. */
function indexOfClasses(model: Model): Map<unknown, ClassModel[]> {
  const index = new Map<unknown, ClassModel[]>();
  for (const one of model.classes) {
    if (one.isAbstract || one.isAmbient || model.isTest(one.node)) continue;
    if (!ts.isClassDeclaration(one.node) || one.otherDecorators.length > 0) continue;
    if (one.node.heritageClauses) {
      const types = supertypesOf(model.checker, one.node).map(({ type }) => type);
      types.forEach((type) => append(index, type.aliasSymbol ?? type.getSymbol(), one));
    } else if (findBuiltIn(one, "Bean")) {
      one.members.forEach(({ name }) => append(index, name, one));
    }
  }
  return index;
}

/** A method that each bean of the type must have. Fields alone make too many classes look alike. */
function requiredMethodOf({ checker }: Model, type: ts.Type): string | undefined {
  const isMethod = (one: ts.Symbol): boolean =>
    !(one.flags & ts.SymbolFlags.Optional) && !!checker.getTypeOfSymbol(one).getCallSignatures()[0];
  return type.getProperties().find(isMethod)?.name;
}

/** Whether the name only registers its class, in a call or in a module's list. */
function isRegistration({ parent }: ts.Node): boolean {
  const call = methodCallOf(parent);
  if (call) return call.method === "register" && call.call.arguments.length === 1;
  const list = parent.parent;
  return (
    ts.isArrayLiteralExpression(parent) &&
    ts.isPropertyAssignment(list) &&
    list.name.getText() === "beans"
  );
}

/** Whether the class has no part in the program: nothing gets it, names it or runs its hooks. */
function isUnused(
  { model, wiring }: Context,
  one: ClassModel,
  given: ReadonlySet<unknown>,
): boolean {
  const isUse = (name: ts.Node): boolean =>
    !isRegistration(name) && !ts.findAncestor(name, (at) => at === one.node);
  const runsByItself =
    wiring.registry.providersOf(classToken(one)).length > 0 &&
    appliedAnnotations(one).some(({ annotation }) =>
      isBuiltIn(annotation, "PostConstruct", "PostStart"),
    );
  return (
    !given.has(one) &&
    !runsByItself &&
    // One that only lacks its registration is reported as that.
    !findBuiltIn(one, "Bean")?.members.has("as") &&
    !model.references.to(one.node).some(isUse)
  );
}

function fixFor(one: ClassModel, { inferredFrom, token }: Need, type: string): string {
  if (inferredFrom?.kind !== "interface") {
    return `Give it @Bean({ as: ${token!.name} }), and call register(${one.name}).`;
  }
  return findBuiltIn(one, "Bean") ? `Write "implements ${type}" on it.` : "Give it @Bean().";
}

/** The type that the beans of the list have. */
function itemTypeOf(model: Model, { inferredFrom, token, type }: Need): ts.Type | undefined {
  if (inferredFrom?.kind === "interface") {
    // An empty list is reported by itself.
    return inferredFrom.everyImplementer[0] && inferredFrom.type;
  }
  return token && (promisedBy(model, token) ?? type?.type.getNumberIndexType());
}

/** Warns of a class that fits a list of all beans, but is left out of it and of everything else. */
export function checkGroups(context: Context): void {
  const { model, wiring, report } = context;
  const { registry, requests, roots } = wiring;
  if (roots.length === 0 || registry.hasUnnamedClass) return;
  const beans = wiring.allBeansAndHosts();
  const needs = [...beans.flatMap((bean) => bean.needs), ...requests.map(({ need }) => need)];
  const index = once(() => indexOfClasses(model));
  const given = once(
    () =>
      new Set(beans.flatMap((bean) => wiring.resolutionsOf(bean)).map(({ to }) => to.token?.key)),
  );
  const checked = new Set<unknown>();
  for (const need of needs.filter(({ shape, node }) => shape === "all" && !model.isTest(node))) {
    const type = itemTypeOf(model, need);
    if (!type || checked.has(type) || hasTypeParameter(model.checker, type)) continue;
    checked.add(type);
    const keys = [type.aliasSymbol ?? type.getSymbol(), requiredMethodOf(model, type)];
    for (const one of keys.flatMap((key) => (key ? (index().get(key) ?? []) : []))) {
      if (!isUnused(context, one, given()) || one.instanceType === type) continue;
      if (!model.checker.isTypeAssignableTo(one.instanceType, type)) continue;
      const shown = shownType(model, type);
      const message = `${one.name} fits ${shown}, but is not among the beans that ${need.label} gets, and nothing else uses it.`;
      report.add(
        false,
        one.node.name ?? one.node,
        "unregistered-bean",
        message,
        fixFor(one, need, shown),
      );
    }
  }
}

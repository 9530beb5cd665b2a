// A function from `currentOf` works only while there is a current scope.
import { ts } from "ts-morph";
import { isBuiltIn } from "../scan/annotations.js";
import { appliedAnnotations } from "../scan/lineage.js";
import type { ClassModel, Model } from "../scan/model.js";
import { accessThrough, constructionOf, isCalled, usesOfThis } from "../scan/this-uses.js";
import { isExpectedToThrow } from "../wiring/control-flow.js";
import type { Need } from "../wiring/need.js";
import { constructorOwner } from "../wiring/needs.js";
import type { Context } from "./context.js";

const ENTERING = ["withScope", "scopePerRequest"];

/** Whether the program, or code that it shares its container with, may make a scope current. */
function mayEnterScope({ model, wiring }: Context, { token }: Need): boolean {
  return (
    !token ||
    ENTERING.some((name) => model.references.isMentioned(name)) ||
    wiring.blindSpotsFor(token).some(({ cause }) => cause === "shared-container")
  );
}

/** The uses of `this` while a bean of the class is being built or started. */
function usesWhileBuilt(model: Model, owner: ClassModel): ts.Node[] {
  const hooks = appliedAnnotations(owner).flatMap(({ annotation, member }) => {
    const isHook = member && isBuiltIn(annotation, "PostConstruct", "PostStart");
    return (isHook && ts.isMethodDeclaration(member.node) && member.node.body) || [];
  });
  return usesOfThis(model, owner, [...constructionOf(owner), ...hooks]).map(({ node }) => node);
}

/** The name under which the bean keeps what it gets for the need. */
function fieldOf(owner: ClassModel, { member, isConstructorArgument }: Need): string | undefined {
  if (!isConstructorArgument) return member;
  return constructorOwner(owner)?.constructorParameters![Number(member.slice(1))]?.name;
}

function checkSingleton({ model, report }: Context, owner: ClassModel, need: Need): void {
  for (const access of usesWhileBuilt(model, owner).map(accessThrough)) {
    if (!access || access.name.text !== fieldOf(owner, need)) continue;
    if (!isCalled(access) || isExpectedToThrow(access)) continue;
    const message = `This calls a currentOf function while the singleton ${owner.name} is being built or started, which belongs to no scope.`;
    report.add(
      false,
      access,
      "scope-mismatch",
      message,
      "Call it in the methods that need the bean.",
    );
  }
}

/** Warns of a `currentOf` function that is called where no scope can be current. */
export function checkCurrentScope(context: Context): void {
  const { model, wiring, report } = context;
  if (wiring.roots.length === 0) return;
  for (const { provider, needs } of wiring.usedBeans()) {
    for (const need of needs.filter(({ shape }) => shape === "current")) {
      if (provider.kind === "class" && provider.scope === "singleton") {
        checkSingleton(context, provider.class, need);
      }
      if (model.isTest(need.node) || mayEnterScope(context, need)) continue;
      const message = `${need.label} takes its bean from the current scope, and the program makes none current.`;
      const fix = "Add scopePerRequest to the server, or run the work in withScope(scope, work).";
      report.add(false, need.node, "scope-mismatch", message, fix);
    }
  }
}

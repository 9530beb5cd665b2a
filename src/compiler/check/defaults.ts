import { findBuiltIn, isBuiltIn } from "../scan/annotations.js";
import { appliedAnnotations } from "../scan/lineage.js";
import type { ParameterModel } from "../scan/model.js";
import { constructorOwner, declaresConstruction } from "../wiring/needs.js";
import type { StaticBean } from "../wiring/static-beans.js";
import { classToken } from "../wiring/tokens.js";
import type { Context } from "./context.js";

function hasBean({ wiring }: Context, { type }: ParameterModel): boolean {
  if (type.kind === "interface") return type.everyImplementer.length === 1;
  if (type.kind !== "class") return false;
  const isRegistered = wiring.candidates.registered(classToken(type.class)).length > 0;
  return isRegistered || !!findBuiltIn(type.class, "Bean");
}

/** Warns of each parameter, from the first that is passed nothing, for which there is a bean. */
function warnOfKept(context: Context, left: readonly ParameterModel[], listing: string): void {
  for (const parameter of left) {
    const { node, label, name } = parameter;
    const initial = node.initializer?.getText();
    if (!node.type || !initial || initial === "undefined" || !hasBean(context, parameter)) continue;
    const message = `${label}, "${name}", keeps its default, though there is a bean of its type.`;
    const move = parameter === left[0] ? "" : ", and put it before the parameters that keep theirs";
    const fix = `To get the bean, remove the default${move}. Or list what is passed in ${listing}.`;
    context.report.add(false, node.name, "default-kept", message, fix);
  }
}

function checkConstructor(context: Context, { provider, needs }: StaticBean): void {
  if (provider.kind !== "class" || !declaresConstruction(provider.class)) return;
  const passed = needs.filter(({ isConstructorArgument }) => isConstructorArgument);
  const owner = constructorOwner(provider.class);
  const hasArgs =
    provider.args ??
    [provider.class, owner].some((one) => one && findBuiltIn(one, "Bean")?.members.has("args"));
  if (hasArgs || !owner || !context.model.isOwn(owner.node)) return;
  warnOfKept(context, owner.constructorParameters!.slice(passed.length), "@Bean({ args })");
}

function checkMethods(context: Context, { provider, needs }: StaticBean): void {
  if (provider.kind === "method" && !provider.args) {
    const passed = needs.filter(({ isIndirect }) => !isIndirect);
    warnOfKept(context, provider.method.parameters.slice(passed.length), "@Provides(…, { args })");
  }
  if (provider.kind !== "class") return;
  for (const { member, annotation } of appliedAnnotations(provider.class)) {
    const { members, hasAllMembers } = annotation;
    const isByType = isBuiltIn(annotation, "Inject") && hasAllMembers && members.size === 0;
    if (!isByType || !member || !context.model.isOwn(member.node)) continue;
    const passed = needs.filter((need) => need.member === member.name);
    warnOfKept(context, member.parameters.slice(passed.length), "@Inject([…])");
  }
}

/** Warns of a parameter that keeps its default, though there is a bean of its type. */
export function checkDefaults(context: Context, bean: StaticBean): void {
  checkConstructor(context, bean);
  checkMethods(context, bean);
}

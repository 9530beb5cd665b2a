import { findBuiltIn } from "../scan/annotations.js";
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

/** Warns of a constructor's parameter that keeps its default, though there is a bean of its type. */
export function checkDefaults(context: Context, { provider, needs }: StaticBean): void {
  if (provider.kind !== "class" || !declaresConstruction(provider.class)) return;
  const passed = needs.filter(({ isConstructorArgument }) => isConstructorArgument);
  const owner = constructorOwner(provider.class);
  const hasArgs =
    provider.args ??
    [provider.class, owner].some((one) => one && findBuiltIn(one, "Bean")?.members.has("args"));
  if (hasArgs || !owner || !context.model.isOwn(owner.node)) return;
  for (const parameter of owner.constructorParameters!.slice(passed.length)) {
    const { node, label, name } = parameter;
    const initial = node.initializer?.getText();
    if (!node.type || !initial || initial === "undefined" || !hasBean(context, parameter)) continue;
    const message = `${label}, "${name}", keeps its default, though there is a bean of its type.`;
    const isNext = parameter === owner.constructorParameters![passed.length];
    const move = isNext ? "" : ", and put it before the parameters that keep theirs";
    const fix = `To get the bean, remove the default${move}. Or list what is passed in @Bean({ args }).`;
    context.report.add(false, node.name, "default-kept", message, fix);
  }
}

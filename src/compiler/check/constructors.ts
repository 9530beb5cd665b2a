import { lineageOf } from "../scan/lineage.js";
import { hasConstructorMetadata } from "../wiring/metadata.js";
import type { Need } from "../wiring/need.js";
import { constructorOwner, getsBinder, inheritsUntypedConstructor } from "../wiring/needs.js";
import { type StaticBean, classOfBean } from "../wiring/static-beans.js";
import type { Context } from "./context.js";

/** The first parameter of the bean's constructor for which nothing tells the runtime a type. */
export function untypedParameter({ model }: Context, bean: StaticBean): Need | undefined {
  const first = bean.needs.find((need) => need.parameter && need.isConstructorArgument);
  const built = classOfBean(bean);
  if (!first || !built) return undefined;
  const declarer = constructorOwner(built)!;
  const fillsArguments = (): boolean =>
    declarer.constructorParameters!.some(({ type }) => model.typeIn(built, type) !== type);
  const hasTypesAtRuntime =
    getsBinder(declarer) ||
    hasConstructorMetadata(model, declarer) ||
    lineageOf(built).some(
      (one) => constructorOwner(one) === declarer && inheritsUntypedConstructor(model, one),
    ) ||
    (getsBinder(built) && fillsArguments());
  return hasTypesAtRuntime ? undefined : first;
}

/** Reports a class that the container is to construct, though nothing says with what. */
export function reportUntyped({ wiring, report }: Context, bean: StaticBean, need: Need): void {
  const { provider, token } = bean;
  const { label, node, parameter } = need;
  const isOnDemand = token && !provider.site;
  const certainty = isOnDemand ? report.certaintyAbout(token) : "certain";
  if (certainty === "unknown") return report.giveUp(need);
  const isCertain = certainty === "certain" && wiring.usedBeans().has(bean);
  const name = provider.kind === "class" ? provider.class.name : bean.name;
  const message = `The container is to build ${name}, but nothing says what ${label}, "${parameter!.name}", takes.`;
  const fix = `Give ${name} @Bean({ args: [...] }), or register it with args or a factory.`;
  report.addUnlessListed(isCertain, node, "unknown-type", message, fix);
}

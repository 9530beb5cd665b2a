import { findBuiltIn } from "../scan/annotations.js";
import { appliedAnnotations } from "../scan/lineage.js";
import type { ClassModel } from "../scan/model.js";
import { hasConstructorMetadata } from "../wiring/metadata.js";
import type { Need } from "../wiring/need.js";
import { constructorOwner, declaresConstruction } from "../wiring/needs.js";
import type { StaticBean } from "../wiring/static-beans.js";
import type { Context } from "./context.js";

/** Whether a binder would name the types of the class's constructor. */
function getsBinder(owner: ClassModel): boolean {
  return (
    declaresConstruction(owner) ||
    !!findBuiltIn(owner, "Module") ||
    appliedAnnotations(owner).some(({ annotation: { definition } }) =>
      ["beans", "ready", "destroy", "unknown"].includes(definition.phase ?? ""),
    )
  );
}

/** The first parameter of the bean's constructor for which nothing tells the runtime a type. */
export function untypedParameter({ model }: Context, bean: StaticBean): Need | undefined {
  const { provider, needs } = bean;
  const first = needs.find((need) => need.parameter && need.isConstructorArgument);
  if (!first || provider.kind === "method") return undefined;
  const declarer = model.classOf(first.parameter!.node.parent.parent as ClassModel["node"]);
  const built = provider.kind === "class" ? provider.class : declarer;
  const isTold = getsBinder(built) || hasConstructorMetadata(model, constructorOwner(built)!);
  return isTold ? undefined : first;
}

/** Reports a class that the container is to construct, though nothing says with what. */
export function reportUntyped({ wiring, report }: Context, bean: StaticBean, need: Need): void {
  const { provider, described, token } = bean;
  const { label, node, parameter } = need;
  const isOnDemand = token && !provider.site;
  const certainty = isOnDemand ? report.certaintyAbout(token) : "certain";
  if (certainty === "unknown") return report.giveUp(need);
  const isCertain = certainty === "certain" && wiring.usedBeans().has(bean);
  const name = provider.kind === "class" ? provider.class.name : bean.name;
  const annotation = described ?? (provider.kind === "described" ? provider.annotation : undefined);
  if (annotation) {
    const message = `@${annotation.definition.name} constructs its bean before it writes the members, so ${label}, "${parameter!.name}", gets nothing.`;
    const fix = "Give the parameter a default, or make it a property.";
    return report.add(isCertain, annotation.node, "missing-argument", message, fix);
  }
  const message = `The container is to build ${name}, but nothing says what ${label}, "${parameter!.name}", takes.`;
  const fix = `Give ${name} @Bean({ args: [...] }), or register it with args or a factory.`;
  report.add(isCertain, node, "unknown-type", message, fix);
}

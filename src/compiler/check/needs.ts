import { hasTypeParameter } from "../scan/type-arguments.js";
import { takesDeclaredClass } from "../wiring/described.js";
import type { Need } from "../wiring/need.js";
import { declaresConstruction } from "../wiring/needs.js";
import { type StaticBean, classOfBean } from "../wiring/static-beans.js";
import { checkProvided, checkWritten } from "./beans.js";
import { reportUntyped, untypedParameter } from "./constructors.js";
import type { Context } from "./context.js";
import { checkDefaults } from "./defaults.js";
import { checkInferred } from "./inferred.js";
import { noteLibraryBase, noteRegisteredLibraryClass } from "./library-classes.js";

function checkBean(context: Context, bean: StaticBean, bases: ReadonlySet<unknown>): void {
  const { wiring, report } = context;
  const { provider, needs } = bean;
  if (provider.kind === "opaque" && provider.given) {
    const message = `The provider of ${bean.name} is computed, so what it needs is not known.`;
    const fix = "Write it as an object literal that names its class or token.";
    report.addUnseen(provider.given.node, "computed-provider", message, fix);
  }
  if (provider.kind === "described" && !provider.class) {
    const { definition, node } = provider.annotation;
    if (takesDeclaredClass(definition)) {
      const message = `@${definition.name} has no type, and the token ${bean.name} is no class.`;
      report.add(
        true,
        node,
        "unknown-type",
        message,
        `Write defineValue("${definition.name}", { type }).`,
      );
    }
  }
  if (provider.kind === "class" && wiring.registry.inWiringFiles.has(provider.class)) {
    return needs.forEach((need) => report.giveUp(need));
  }
  const untyped = untypedParameter(context, bean);
  if (untyped) reportUntyped(context, bean, untyped);
  checkDefaults(context, bean);
  const isUsed = wiring.usedBeans().has(bean);
  if (isUsed) {
    noteLibraryBase(context, bean);
    noteRegisteredLibraryClass(context, bean);
  }
  // A class with no @Bean or injected parameter may be constructed by hand, not by the container.
  const isGuessed = ({ parameter, isConstructorArgument }: Need): boolean =>
    !!parameter &&
    isConstructorArgument &&
    provider.kind === "class" &&
    !declaresConstruction(provider.class);
  for (const need of needs) {
    // What a factory resolves is checked with the other requests.
    if ((need.isIndirect && provider.kind === "factory") || (untyped && need.parameter)) continue;
    if (
      isGuessed(need) &&
      bean.token &&
      !provider.site &&
      report.certaintyAbout(bean.token) !== "certain"
    ) {
      report.giveUp(need);
      continue;
    }
    // A generic base class is checked as each subclass, which says what its parameters stand for.
    const isBase = !isUsed && provider.kind === "class" && bases.has(provider.class);
    if (
      isBase &&
      need.inferredFrom &&
      hasTypeParameter(context.model.checker, need.inferredFrom.type)
    ) {
      continue;
    }
    const isSure = isUsed || !isGuessed(need);
    checkWritten(context, need);
    checkInferred(context, need, isSure, isUsed);
    // Its subclasses may inject the member otherwise, or the program may take the bean out again.
    const mayBeUnbuilt = isBase || wiring.registry.removedInProgram.has(classOfBean(bean));
    checkProvided(context, need, !mayBeUnbuilt && (need.parameter?.isOptional ? isUsed : isSure));
  }
}

/** Finds what the beans, and calls such as `resolve`, need but cannot get. */
export function checkNeeds(context: Context): void {
  const bases = new Set(context.model.classes.map(({ base }) => base));
  for (const bean of context.wiring.allBeansAndHosts()) checkBean(context, bean, bases);
  for (const { need, caller, isGuarded, isInTest } of context.wiring.requests) {
    if (isGuarded) continue;
    checkWritten(context, need);
    checkProvided(context, need, !isInTest && !caller);
  }
}

import type { AnnotationOptions } from "../../annotation/annotation-types.js";
import { classOf } from "../../annotation/class.js";
import { labelOf } from "../../annotation/decorator-modes.js";
import { recordsOf } from "../../annotation/records.js";
import { warnOnce } from "../../errors/warn-once.js";
import { optionalChecks } from "../build-mistakes.js";
import { Build } from "../making/build.js";
import { resolution } from "../making/call.js";
import { hooksOf } from "../owning/hooks.js";
import { BeanHooks, type Hook } from "./bean-hooks.js";

const HOOK_IDS: unknown[] = ["beanwire/PostStart", "beanwire/PreStop"];

/**
 * The build whose scope decides how long the bean lives. A transient that a factory or alias passes
 * on lives as long as the bean of that factory or alias.
 */
function outermostBuildOf(build: Build): Build {
  const { binding, parent } = build;
  const isPassedOn = binding.scope === "transient" && parent?.binding.recipe!.skipsInjection;
  return isPassedOn ? outermostBuildOf(parent) : build;
}

function warnIfHookNeverRuns(host: object, when: Hook["when"], label: string): void {
  const build = resolution.current;
  // A unit test builds its class as a transient on purpose.
  if (!(build instanceof Build) || build.instance !== host || build.scope.family.isolated) return;
  const { scope } = outermostBuildOf(build).binding;
  if (scope === "singleton" || (scope === "scoped" && when === "stop")) return;
  const [hook, other] =
    when === "start" ? ["PostStart", "PostConstruct"] : ["PreStop", "PreDestroy and release(bean)"];
  warnOnce(
    `@${hook} on ${label} never runs in a ${scope} bean. Make it a singleton, or use @${other}.`,
  );
}

function warnIfNotInjected({ binding, instance, scope, received }: Build): void {
  if (binding.kind !== "factory" || scope.family.isolated || hooksOf.has(instance as object)) {
    return;
  }
  try {
    const type = classOf(instance as object);
    const hook = recordsOf(type).find(({ definition }) => HOOK_IDS.includes(definition.id));
    // A Proxy around a bean that the factory was given has that bean's hooks.
    const isProxy = received?.some((one) => hooksOf.has(one as object) && one instanceof type);
    if (!hook || isProxy || instance === type) return;
    warnOnce(
      `@${hook.definition.name} on ${labelOf(type.name, hook.site.name)} never runs: the result of ` +
        "a factory is not injected. Register the class, or return container.inject(bean).",
    );
  } catch {
    // A factory may return anything, also what cannot be looked at.
  }
}

/** The options of an annotation that makes a method a hook of each bean that becomes ready. */
export function hookOptions(when: Hook["when"], id: string): AnnotationOptions<object, "method"> {
  return {
    id,
    target: ["method"],
    positional: [],
    onApply: () => void (optionalChecks.factoryResult = warnIfNotInjected),
    inject: {
      phase: "destroy",
      prepare: (point) => (host) => {
        const { label } = point;
        const hooks = (hooksOf.get(host) as BeanHooks | undefined) ?? new BeanHooks();
        hooks.add({ when, label, point, call: () => point.call(host, []) });
        hooksOf.set(host, hooks);
        warnIfHookNeverRuns(host, when, label);
      },
    },
  };
}

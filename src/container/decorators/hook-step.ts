import type { Annotation } from "../../core/annotation/annotation-types.js";
import { classOf } from "../../core/annotation/class.js";
import { createAnnotation, invalidAnnotation } from "../../core/annotation/create-annotation.js";
import { labelOf } from "../../core/annotation/decorator-modes.js";
import { recordsOf } from "../../core/annotation/records.js";
import { warnOfUnknownOptions } from "../../core/errors/unknown-options.js";
import { warnOnce } from "../../core/errors/warn-once.js";
import { Build } from "../making/build.js";
import { resolution } from "../making/call.js";
import { BeanHooks, type Hook } from "../owning/bean-hooks.js";
import { beansOf } from "../owning/holdings.js";
import { hooksOf } from "../owning/hooks.js";
import type { BeanScope } from "../registry/bean-scope.js";
import { visibleBindings } from "../registry/lookup.js";
import { type FactoryResult, optionalChecks } from "../registry/optional-checks.js";
import type { Scope } from "../registry/scope.js";

/** The members of `@PostStart` and `@PreStop`. */
export interface HookOptions {
  /** Hooks with a lower number finish before those with a higher one begin. It is 0 by default. */
  readonly order?: number;
}

const HOOKS = /* @__PURE__ */ new Map<unknown, Hook["when"]>([
  ["beanwire/PostStart", "start"],
  ["beanwire/PreStop", "stop"],
]);

/**
 * The build whose scope decides how long the bean lives. A transient that a factory or alias passes
 * on lives as long as the bean of that factory or alias.
 */
function outermostBuildOf(build: Build): Build {
  const { binding, parent } = build;
  const isPassedOn = binding.scope === "transient" && parent?.binding.recipe!.skipsInjection;
  return isPassedOn ? outermostBuildOf(parent) : build;
}

function warnIfHookNeverRuns(scope: BeanScope, when: Hook["when"], label: string): void {
  if (scope === "singleton" || (scope === "scoped" && when === "stop")) return;
  const [hook, other] =
    when === "start" ? ["PostStart", "PostConstruct"] : ["PreStop", "PreDestroy and release(bean)"];
  warnOnce(
    `@${hook} on ${label} never runs in a ${scope} bean. Make it a singleton, or use @${other}.`,
  );
}

function checkBuiltBean(host: object, when: Hook["when"], label: string): void {
  const build = resolution.current;
  // A unit test builds its class as a transient on purpose.
  if (!(build instanceof Build) || build.instance !== host || build.scope.isTest) return;
  warnIfHookNeverRuns(outermostBuildOf(build).binding.scope, when, label);
}

/** Checks the registered classes that `start` has passed over, since nothing may ever build them. */
function checkUnbuiltBeans(scope: Scope): void {
  if (scope.isTest) return;
  const records = scope.ancestry.flatMap(beansOf);
  // A factory may have passed a transient on as its singleton.
  const built = new Set(records.map(({ target }) => target && classOf(target)));
  const bindings = visibleBindings(scope);
  // A factory that has not run yet may still pass one on, in time for its @PreStop to run.
  const hasLateFactory = bindings.some(
    (one) => one.kind === "factory" && (one.scope === "scoped" || one.lazy),
  );
  for (const { scope: beanScope, recipe } of bindings) {
    const type = beanScope !== "singleton" && !recipe?.skipsInjection && recipe?.type;
    if (!type || built.has(type)) continue;
    for (const { definition, site } of recordsOf(type)) {
      const when = HOOKS.get(definition.id);
      if (!when || (when === "stop" && hasLateFactory)) continue;
      warnIfHookNeverRuns(beanScope, when, labelOf(type.name, site.name));
    }
  }
}

function warnIfNotInjected({ binding, instance, scope, received }: FactoryResult): void {
  if (binding.kind !== "factory" || scope.isTest || hooksOf.has(instance as object)) {
    return;
  }
  try {
    const type = classOf(instance as object);
    const hook = recordsOf(type).find(({ definition }) => HOOKS.has(definition.id));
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

/** The annotation that makes a method a hook of each bean that becomes ready. */
export function defineHook(name: string, when: Hook["when"]): Annotation<HookOptions, "method"> {
  return createAnnotation({
    name,
    id: `beanwire/${name}`,
    target: ["method"],
    positional: [],
    onApply(members, { label }) {
      const { order = 0 } = members;
      warnOfUnknownOptions(`@${name} on ${label}`, members, ["order"]);
      if (typeof order !== "number" || Number.isNaN(order)) {
        const problem = `The order of @${name} on ${label} is not a number.`;
        throw invalidAnnotation(problem, `Write @${name}({ order: 1 }).`);
      }
      optionalChecks.factoryResult = warnIfNotInjected;
      optionalChecks.started = checkUnbuiltBeans;
    },
    inject: {
      phase: "built",
      prepare: (point) => (host) => {
        const { label } = point;
        const { order = 0 } = point.members as HookOptions;
        const hooks = (hooksOf.get(host) as BeanHooks | undefined) ?? new BeanHooks();
        hooks.add({ when, label, order, point, call: () => point.call(host, []) });
        hooksOf.set(host, hooks);
        checkBuiltBean(host, when, label);
      },
    },
  }) as Annotation<HookOptions, "method">;
}

import { type AbstractClass, classOf } from "../../core/annotation/class.js";
import type { RunStep } from "../../core/annotation/injector.js";
import { recordsOf } from "../../core/annotation/records.js";
import type { Step } from "../../core/injection/plan.js";
import { isThenable } from "../../core/injection/read-safely.js";
import type { Recipe } from "../../core/recipe.js";
import { type BeanDefinition, type Callback, NONE } from "../model.js";
import type { Name } from "../placeholders.js";
import type { Context } from "./context.js";
import { Located } from "./located.js";
import { type Method, methodOf, unknownMethod } from "./methods.js";

type CallbackPhase = "ready" | "destroy";

const ROLES = { ready: "init method", destroy: "destroy method" };
/** Spring's name for "whichever of these the bean has". */
const INFERRED = { name: "(inferred)", methods: ["close", "shutdown"] };

/** Calls a bean's init method, or leaves its destroy method to be called when it is released. */
class CallbackStep extends Located implements Step {
  // A destroy method is in this phase too. Undos run in reverse, so its undo runs after
  // `@PreDestroy`, as in Spring.
  readonly phase = "ready";
  readonly needs = NONE;
  #annotated: { type: AbstractClass; names: readonly unknown[] } | undefined;

  constructor(
    readonly role: CallbackPhase,
    bean: string,
    private readonly method: Name,
    private readonly isOptional: boolean,
  ) {
    super(`${bean}.${method.written}`, method.place);
  }

  readonly run: RunStep = (bean) => {
    const method = this.#methodOf(bean);
    if (!method) return undefined;
    if (this.role === "destroy") return () => method.call(bean);
    // A function that the init method returns must not be taken for an undo.
    const result = method.call(bean);
    return isThenable(result) ? result.then(() => {}) : undefined;
  };

  /** Whether this is a destroy method that stands in for the `dispose()` of a bean of the class. */
  replacesDispose(type: AbstractClass | undefined): boolean {
    if (this.role !== "destroy") return false;
    if (!this.isOptional || this.method.text === "dispose") return true;
    return !!type && this.#nameOn(type.prototype as object) !== undefined;
  }

  #nameOn(bean: object): string | undefined {
    const { text } = this.method;
    return (text === INFERRED.name ? INFERRED.methods : [text]).find((name) =>
      methodOf(bean, name),
    );
  }

  /** The method to call, unless `@PostConstruct` or `@PreDestroy` calls it already. */
  #methodOf(bean: object): Method | undefined {
    const name = this.#nameOn(bean);
    if (name === undefined) {
      if (this.isOptional) return undefined;
      throw unknownMethod(bean, "the bean", this.method, ROLES[this.role]);
    }
    const type = classOf(bean);
    if (this.#annotated?.type !== type) {
      const records = recordsOf(type).filter((each) => each.definition.inject?.phase === this.role);
      this.#annotated = { type, names: records.map(({ site }) => site.name) };
    }
    return this.#annotated.names.includes(name) ? undefined : methodOf(bean, name);
  }
}

/** A bean's own `dispose()` often does what its destroy method does, so only one of them runs. */
export function skipsDispose({ destroy }: BeanDefinition, recipe: Recipe): boolean {
  const step = recipe.steps.at(-1);
  const isTurnedOff = destroy?.text === "" && !destroy.optional;
  return isTurnedOff || (step instanceof CallbackStep && step.replacesDispose(recipe.type));
}

/** The step for an init or destroy method, or `undefined` if there is none to call. */
export function callbackStep(
  phase: CallbackPhase,
  callback: Callback | undefined,
  bean: string,
  { placeholders }: Context,
): Step | undefined {
  const name = callback?.text ? placeholders.name(callback) : undefined;
  if (!name) return undefined;
  const isOptional = !!callback!.optional || (phase === "destroy" && name.text === INFERRED.name);
  return new CallbackStep(phase, bean, name, isOptional);
}

import type { Class } from "../../core/annotation/class.js";
import type { Step } from "../../core/injection/plan.js";
import { type Need, type Recipe, described } from "../../core/recipe.js";
import { MAX_DEPTH, tooDeep } from "../limits.js";
import { type BeanDefinition, withoutUndefined } from "../model.js";
import type { Place } from "../source.js";
import { callbackStep, skipsDispose } from "./callbacks.js";
import { type Construction, constructionOf } from "./construction.js";
import type { Context } from "./context.js";
import { Located } from "./located.js";
import { factsOf } from "./member-facts.js";
import { PropertiesStep } from "./properties-step.js";
import { checkAssignment } from "./property-checks.js";
import { scopeOf } from "./scope.js";
import { ValueReader } from "./value-reader.js";

class FileRecipe extends Located implements Recipe {
  readonly type: Class | undefined;
  readonly args: readonly Need[] | undefined;
  readonly make: Recipe["make"];
  readonly sync: boolean | undefined;

  constructor(
    id: string,
    place: Place,
    { type, args, make, sync }: Construction,
    readonly steps: readonly Step[],
    readonly overrides: readonly string[],
  ) {
    super(id, place);
    this.type = type;
    this.args = args;
    this.make = make as Recipe["make"];
    this.sync = sync;
  }
}

/** Turns bean definitions into recipes for the container, reporting what is wrong with them. */
export class Recipes {
  readonly #inner = new Map<BeanDefinition, Need | undefined>();
  readonly #enclosing: BeanDefinition[] = [];

  constructor(private readonly context: Context) {}

  /** Whether any recipe so far has an inner bean. */
  get hasInnerBeans(): boolean {
    return this.#inner.size > 0;
  }

  /** The recipe for a bean that has all that it inherits, or `undefined` if it was reported. */
  of(bean: BeanDefinition): Recipe | undefined {
    const { context } = this;
    const id = (bean.id ?? bean.className ?? bean.factoryMethod)?.text ?? "(unnamed)";
    const construction = constructionOf(bean, id, this.#valueReader(), context);
    const type = construction?.type;
    const steps = [
      bean.properties.length > 0 ? this.#propertiesStep(bean, id, type) : undefined,
      callbackStep("ready", bean.init, id, context),
      callbackStep("destroy", bean.destroy, id, context),
    ];
    const written = bean.properties.map(
      ({ name }) => (type && factsOf(type, name).property) ?? name,
    );
    // The recipe is kept for good, and `slice` drops the array's spare capacity.
    return (
      construction &&
      new FileRecipe(id, bean.place, construction, withoutUndefined(steps).slice(), written)
    );
  }

  #valueReader(): ValueReader {
    return new ValueReader(this.context, this.#innerNeed);
  }

  #propertiesStep(bean: BeanDefinition, id: string, type: Class | undefined): Step {
    const values = this.#valueReader();
    const assignments = bean.properties.map(({ name, place, value }) => {
      const assignment = { name, place, spec: values.read(value, `${id}.${name}`) };
      checkAssignment(assignment, type, id, this.context);
      return assignment;
    });
    const assigns = this.context.options.unmatched === "assign";
    const makesBeans = !type || assignments.some(({ name }) => factsOf(type, name).makesInstances);
    return new PropertiesStep(id, bean.place, assignments, values.needs, assigns, makesBeans);
  }

  // Children share their parent's inner beans, so each is worked out once.
  readonly #innerNeed = (bean: BeanDefinition): Need | undefined => {
    const { problems, inheritance } = this.context;
    if (this.#inner.has(bean)) return this.#inner.get(bean);
    if (bean.abstract) {
      return problems.add(bean.place, "An inner bean cannot be abstract.", "Remove abstract.");
    }
    if (this.#enclosing.includes(bean)) {
      const problem = "Parents form a cycle: this inner bean inherits the value that holds it.";
      return problems.add(bean.place, problem, "Give it another parent, or set that value on it.");
    }
    this.#enclosing.push(bean);
    if (this.#enclosing.length > MAX_DEPTH) throw tooDeep(bean.place, "Inner beans");
    const flat = inheritance.flatten(bean);
    // Its owner decides how long an inner bean lives, but a misspelled scope is still a mistake.
    if (flat) scopeOf(flat, this.context);
    const recipe = flat && this.of(flat);
    this.#enclosing.pop();
    const need = recipe && { ...described(recipe), owned: !skipsDispose(flat, recipe) };
    this.#inner.set(bean, need);
    return need;
  };
}

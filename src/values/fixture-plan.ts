// `create` is called in loops, and planning a bean takes much longer than building it. So the last
// plan is kept, and serves all members that differ from its own only in primitives.
import type { Members } from "../core/annotation/annotation-types.js";
import { useOf } from "../core/annotation/definitions.js";
import type { InjectionContext } from "../core/annotation/injector.js";
import { checkDepth, isPlainObject } from "../core/annotation/members.js";
import { isObject } from "../core/is-object.js";
import { type Recipe, buildWith } from "../core/recipe.js";
import { SECTION } from "./bean-recipe.js";
import { ARGUMENT, COUNT } from "./member-rules.js";
import { sequence } from "./sequence.js";

/** Stands in an outline for any primitive. */
const OPEN = /* @__PURE__ */ Symbol();

const NEVER_EQUAL = NaN;

/** Whether the plan leaves the member open. `fromSettings` needs the values, to see their types. */
function isOpen(name: string, members: Members): boolean {
  const value = members[name];
  const shapesPlan = name === ARGUMENT || name === COUNT || SECTION in members;
  return value !== undefined && !isObject(value) && !shapesPlan;
}

/** Adds to `outline` all that a plan would copy or read of the value. */
function addOutline(value: unknown, outline: unknown[], depth: number): void {
  if (!isObject(value)) {
    outline.push(value);
    return;
  }
  checkDepth(depth, "a bean");
  const use = typeof value === "function" ? useOf(value) : undefined;
  if (use) {
    outline.push(use.definition);
    addOutline(use.given, outline, depth + 1);
    addOutline(use.definition.defaults, outline, depth + 1);
  } else if (Array.isArray(value) || isPlainObject(value)) {
    const keys = Object.keys(value);
    outline.push(Array.isArray(value), keys.length);
    for (const key of keys) {
      outline.push(key);
      addOutline((value as Members)[key], outline, depth + 1);
    }
  } else if (value instanceof Date) {
    outline.push(Date, value.getTime());
  } else {
    // A collection may have changed in place, so it gets a mark that matches no earlier outline.
    const isCollection = value instanceof Map || value instanceof Set || ArrayBuffer.isView(value);
    outline.push(isCollection ? NEVER_EQUAL : value);
  }
}

function outlineOf(members: Members): unknown[] {
  const outline: unknown[] = [];
  for (const name of Object.keys(members)) {
    outline.push(name);
    if (isOpen(name, members)) outline.push(OPEN);
    else addOutline(members[name], outline, 0);
  }
  return outline;
}

/** Builds one value decorator's fixtures. */
export class FixturePlan {
  #last: { readonly outline: readonly unknown[]; readonly recipe: Recipe } | undefined;
  /** The members of the fixture that is being built. */
  #current: Members = {};

  constructor(private readonly recipeFor: (members: Members) => Recipe) {}

  build(members: Members, container: InjectionContext["container"]): object {
    const recipe = this.#recipe(members);
    // A factory may create another fixture meanwhile.
    const outer = this.#current;
    this.#current = members;
    try {
      return buildWith(container, recipe);
    } finally {
      this.#current = outer;
    }
  }

  #recipe(members: Members): Recipe {
    const outline = outlineOf(members);
    const last = this.#last;
    const fits =
      last?.outline.length === outline.length &&
      last.outline.every((part, index) => part === outline[index]);
    if (fits) return last.recipe;
    const planned = { ...members };
    for (const name of Object.keys(members)) {
      if (isOpen(name, members)) planned[name] = sequence(() => this.#current[name]);
    }
    this.#last = { outline, recipe: this.recipeFor(planned) };
    return this.#last.recipe;
  }
}

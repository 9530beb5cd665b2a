import type { Members } from "../core/annotation/annotation-types.js";
import { createAnnotation } from "../core/annotation/create-annotation.js";
import { useOf } from "../core/annotation/definitions.js";
import { completeMembers, isPlainObject, withDefaults } from "../core/annotation/members.js";
import { copyValue } from "../core/copy-value.js";
import { type Recipe, described } from "../core/recipe.js";
import { type BeanRules, SECTION, type ValueDefinition } from "./bean-recipe.js";
import { buildEventually } from "./build-eventually.js";
import { FixturePlan } from "./fixture-plan.js";
import {
  ARGUMENT,
  COUNT,
  SPREAD,
  checkRequired,
  checkedCount,
  spreadMark,
  withoutArgument,
} from "./member-rules.js";
import { checkedMembers } from "./member-schema.js";
import { needsContainer } from "./member-template.js";
import { schemaOutputs, valueRecipe } from "./value-recipe.js";
import type { CreateOptions } from "./value-types.js";

type Describe = (members: unknown) => unknown;

/** Reports what is already known to be wrong when the class is defined. */
function checkEarly({ required = [], schema }: BeanRules, given: Members, where: string): void {
  const members = withoutArgument(given, where);
  if (!(SECTION in members)) checkRequired(members, required, where);
  if (schema && !needsContainer(members)) {
    schemaOutputs.set(given, checkedMembers(schema, copyValue(members) as Members, where));
  }
}

/** The argument as a use holds it. Making a use for each fixture would be slow. */
function asMembers(given: unknown = {}): Members {
  return isPlainObject(given) ? given : { [ARGUMENT]: given };
}

function definitionOf(name: string, bean: BeanRules, defaults?: Members): ValueDefinition {
  const definition: ValueDefinition = {
    name,
    bean,
    recipe: (members, declared, label) => valueRecipe(definition, members, declared, label),
    defaults,
    target: ["field", "setter", "method", "parameter"],
    positional: [ARGUMENT],
    ifRepeated: `Remove one. For several beans, write @${name}.list(count).`,
    whenSpread: { [SPREAD]: spreadMark(name) },
    onApply: (members, { label }) => checkEarly(bean, members, `@${name} on ${label}`),
    inject: {
      prepare({ members, declaredTypes, label }) {
        const declared = bean.type ?? declaredTypes()[0];
        return { needs: [described(definition.recipe(members, declared, label))] };
      },
    },
  };
  return definition;
}

/** The function that `defineValue` returns, with its methods. */
export function valueAnnotation(name: string, bean: BeanRules, defaults?: Members): Describe {
  const definition = definitionOf(name, bean, defaults);
  const describe = createAnnotation(definition) as unknown as Describe;
  // It makes its recipes by the same definition, and differs only in how it is recorded.
  const listDefinition = { ...definition, name: `${name}.list`, ifRepeated: "Remove one." };
  const describeList = createAnnotation(listDefinition) as unknown as Describe;
  const label = `${name}.create()`;
  const recipeFor = (members: Members): Recipe => definition.recipe(members, undefined, label);
  const plan = new FixturePlan(recipeFor);
  const membersOf = (given: unknown): Members => withDefaults(asMembers(given), defaults);
  const asList = (count: unknown, given: unknown, method: string): Members => ({
    ...asMembers(given),
    [COUNT]: checkedCount(count, `${name}.${method}()`),
  });

  return Object.assign(describe, {
    create: (members: unknown, { container }: CreateOptions = {}) =>
      plan.build(membersOf(members), container),
    createList: (count: unknown, members: unknown, { container }: CreateOptions = {}) =>
      plan.build(membersOf(asList(count, members, "createList")), container),
    async createAsync(members: unknown, { container }: CreateOptions = {}) {
      const [made] = await buildEventually(container, recipeFor(membersOf(members)));
      return made;
    },
    list: (count: unknown, members: unknown) => describeList(asList(count, members, "list")),
    with(members: unknown) {
      const where = `${name}.with()`;
      const complete = completeMembers(useOf(describe(members))!, where);
      return valueAnnotation(name, bean, withoutArgument(complete, where));
    },
  });
}

import type { Members } from "../core/annotation/annotation-types.js";
import { createAnnotation } from "../core/annotation/create-annotation.js";
import { useOf } from "../core/annotation/definitions.js";
import type { InjectionContext } from "../core/annotation/injector.js";
import { completeMembers, isPlainObject, withDefaults } from "../core/annotation/members.js";
import { copyValue } from "../core/copy-value.js";
import { type Recipe, buildWith, described } from "../core/recipe.js";
import {
  type BeanRules,
  SECTION,
  type ValueDefinition,
  schemaOutputs,
  valueRecipe,
} from "./bean-recipe.js";
import { buildEventually } from "./build-eventually.js";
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

interface CreateOptions {
  readonly container?: InjectionContext["container"];
}

type Describe = (members: unknown) => unknown;

/** Reports what is already known to be wrong when the class is defined. */
function checkEarly({ required = [], schema }: BeanRules, given: Members, where: string): void {
  const members = withoutArgument(given, where);
  if (!(SECTION in members)) checkRequired(members, required, where);
  if (schema && !needsContainer(members)) {
    schemaOutputs.set(given, checkedMembers(schema, copyValue(members) as Members, where));
  }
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
    ofEachUse: { [SPREAD]: { value: spreadMark(name), enumerable: true } },
    onApply: (members, { label }) => checkEarly(bean, members, `@${name} on ${label}`),
    inject: {
      prepare({ members, declaredTypes, label }) {
        const declared = bean.type ?? declaredTypes()[0];
        return { needs: [described(valueRecipe(definition, members, declared, label))] };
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

  /** The members as a use holds them. Making a use for each fixture would be slow. */
  function asGiven(members: unknown = {}): Members {
    return isPlainObject(members) ? members : { [ARGUMENT]: members };
  }

  function asList(count: unknown, members: unknown, method: string): Members {
    return { ...asGiven(members), [COUNT]: checkedCount(count, `${name}.${method}()`) };
  }

  function recipeFor(given: Members): Recipe {
    return valueRecipe(definition, withDefaults(given, defaults), undefined, label);
  }

  return Object.assign(describe, {
    create: (members: unknown, { container }: CreateOptions = {}) =>
      buildWith(container, recipeFor(asGiven(members))),
    createList: (count: unknown, members: unknown, { container }: CreateOptions = {}) =>
      buildWith(container, recipeFor(asList(count, members, "createList"))),
    async createAsync(members: unknown, { container }: CreateOptions = {}) {
      const [made] = await buildEventually(container, recipeFor(asGiven(members)));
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

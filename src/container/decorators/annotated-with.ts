import type { AnnotationType } from "../../core/annotation/annotation-types.js";
import type { AbstractClass } from "../../core/annotation/class.js";
import { invalidAnnotation } from "../../core/annotation/create-annotation.js";
import { type AnnotationRecord, recordsOf } from "../../core/annotation/records.js";
import { definitionOf, isVisible } from "../../core/annotation/reflection.js";
import { Reference } from "../../core/reference.js";
import type { Binding } from "../registry/binding.js";
import { counts } from "../registry/lookup.js";
import type { Search, TokenNeed } from "../registry/needs.js";
import type { Scope } from "../registry/scope.js";

/** One use of an annotation on a bean's class, or on a member of it. */
export interface AnnotatedBean<M extends object = object> {
  readonly bean: object;
  /** The member's name, or `"constructor"` for its parameter. It is `undefined` on the class. */
  readonly name: string | symbol | undefined;
  readonly members: Readonly<M>;
  /** A parameter's position. */
  readonly index?: number;
  /** Present on a static member. */
  readonly static?: true;
}

/** The class that a registration names: the one that it builds or replaces, or else its token. */
function classOfBinding({
  kind,
  recipe,
  replacedClass,
  token,
}: Binding): AbstractClass | undefined {
  if (kind === "alias" || kind === "scope") return undefined;
  const named = typeof token === "function" ? (token as AbstractClass) : undefined;
  return recipe?.type ?? replacedClass ?? named;
}

function entryOf(bean: object, { site, members }: AnnotationRecord): AnnotatedBean {
  const { index, isStatic, kind } = site;
  return {
    bean,
    name: site.name ?? (kind === "parameter" ? "constructor" : undefined),
    members,
    ...(index !== undefined && { index }),
    ...(isStatic && { static: true }),
  };
}

/** Finds the registrations whose class has the annotation with this id. */
function searchFor(id: string | symbol): Search {
  // A bean that is made for each request must not read all the application's classes each time.
  const known = new WeakMap<Scope, { version: number; annotated: Binding[] }>();

  function usesIn(binding: Binding): AnnotationRecord[] {
    const type = classOfBinding(binding);
    return type ? recordsOf(type).filter(({ definition }) => definition.id === id) : [];
  }

  function annotatedIn(scope: Scope): Binding[] {
    const last = known.get(scope);
    if (last?.version === scope.version) return last.annotated;
    const annotated = scope.ownBindings.filter((binding) => usesIn(binding).length > 0);
    annotated.sort((one, other) => one.order - other.order);
    known.set(scope, { version: scope.version, annotated });
    return annotated;
  }

  return {
    find: (scope, asker) =>
      scope.ancestry.flatMap(annotatedIn).filter((one) => one !== asker && counts(scope, one)),
    list(bindings, beans) {
      // A factory or value may hand out a bean that is registered by itself too.
      const seen = new Set<unknown>();
      return bindings.flatMap((binding, at) => {
        const bean = beans[at] as object;
        if (seen.has(bean)) return [];
        seen.add(bean);
        return usesIn(binding).map((record) => entryOf(bean, record));
      });
    },
  };
}

/**
 * Asks for each use of an annotation on a registered class or its members, with the bean, in order
 * of registration. For a factory or value, the class is its token. As with `all`, a parent's beans
 * come first, and the bean that asks is left out.
 *
 * @example
 * @Inject(annotatedWith(Route)) private routes!: AnnotatedBean<RouteMembers>[];
 */
export function annotatedWith<M extends object>(
  annotation: AnnotationType<M>,
): Reference<AnnotatedBean<M>[]> {
  const definition = definitionOf(annotation);
  if (!isVisible(definition)) {
    const problem = `annotatedWith cannot see @${definition.name}, which only the compiler keeps.`;
    throw invalidAnnotation(problem, "Remove its retention.");
  }
  const token = Symbol(`annotatedWith(${definition.name})`);
  const need: TokenNeed = { token, all: true, search: searchFor(definition.id) };
  return new Reference(() => need);
}

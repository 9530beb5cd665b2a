import { BeanwireError } from "../errors/beanwire-error.js";
import type { AnnotationType, Members } from "./annotation-types.js";
import { type Site, isDecoratorCall, readSite } from "./decorator-modes.js";
import type { Target } from "./decorator-types.js";
import {
  type Definition,
  type StoredDefinition,
  type Use,
  definitions,
  useOf,
  uses,
} from "./definitions.js";
import { completeMembers, isPlainObject } from "./members.js";
import { record } from "./records.js";
import { THIS_COPY } from "./shared.js";
import { checkInTime } from "./too-late.js";
import { valueHandling } from "./value-handling.js";

/** The error for an annotation that is written or placed wrongly. */
export function invalidAnnotation(problem: string, fix: string): BeanwireError {
  return new BeanwireError("INVALID_ANNOTATION", problem, fix);
}

function missingParentheses({ name }: Definition): BeanwireError {
  return invalidAnnotation(
    `@${name} has no parentheses, or an argument too many.`,
    `Write @${name}(…).`,
  );
}

function checkTarget({ name, target }: Definition, label: string, kind: Target): void {
  if (target && !target.includes(kind)) {
    throw invalidAnnotation(
      `@${name} cannot stand on the ${kind} ${label}.`,
      `Move it to ${target[0] === "annotation" ? "an" : "a"} ${target.join(" or ")}.`,
    );
  }
}

function readArguments(definition: Definition, args: unknown[]): Members {
  if (isDecoratorCall(args)) throw missingParentheses(definition);
  const named = isPlainObject(args.at(-1)) ? (args.pop() as Members) : undefined;
  const leading: Record<string, unknown> = {};
  for (let index = 0; index < args.length; index++) {
    const name = (definition.positional ?? ["value"])[index];
    // `undefined` before an options object only skips an argument. Alone it is kept, since it may
    // come from a circular import, which the annotation can then report.
    if (args[index] === undefined && (named || !name)) continue;
    if (!name) throw missingParentheses(definition);
    leading[name] = args[index];
  }
  return named ? { ...leading, ...named } : leading;
}

/**
 * Gives the final members of a use. `site` is given when the use is being applied as a decorator.
 */
type CompleteMembers = (use: Use, site?: Site) => Members;

function labelOfUse({ definition }: Use, site: Site): string {
  return `@${definition.name} on ${site.label}`;
}

/** The members that were given, then the defaults, checked and frozen. */
export function checkedMembersOf(use: Use, site?: Site): Members {
  return completeMembers(use, site ? labelOfUse(use, site) : `@${use.definition.name}`);
}

function apply(use: Use, args: unknown[], complete: CompleteMembers): unknown {
  const { definition } = use;
  const site = readSite(args);
  const countsAsField = site.fieldLike && definition.target?.includes("field");
  if (!countsAsField) checkTarget(definition, site.label, site.kind);
  if (site.isStatic && definition.inject) {
    const problem = `${labelOfUse(use, site)}: a static member is never injected.`;
    throw invalidAnnotation(problem, "Remove static.");
  }
  const members = complete(use, site);
  definition.onApply?.(members, site);
  if (!record({ site, definition, members })) {
    const fix = definition.ifRepeated ?? "Remove one, or make it repeatable.";
    throw invalidAnnotation(`${labelOfUse(use, site)} stands twice.`, fix);
  }
  return definition.decorate?.(site, members);
}

/**
 * Makes the function that users call, `Route("/people")`, for a definition. A built-in that knows
 * its members may give a cheaper `membersOf`.
 */
export function createAnnotation(
  definition: Definition,
  membersOf: CompleteMembers = checkedMembersOf,
): AnnotationType {
  for (const meta of definition.meta ?? []) {
    const use = useOf(meta);
    if (!use) throw missingParentheses(meta as unknown as Definition);
    checkTarget(use.definition, definition.name, "annotation");
  }
  return annotationFor({ ...definition, valueHandling }, (use, site) => {
    if (site && use.definition.inject) checkInTime(definition.name, site);
    const members = membersOf(use, site);
    if (!site || !definition.meta) return members;
    for (const meta of definition.meta) {
      useOf(meta)!.definition.onUseOfAnnotated?.(use.definition, meta.members as Members);
    }
    return members;
  });
}

/**
 * A smaller `createAnnotation`, for a built-in with no defaults, schema or nested members, and
 * whose step has no needs. A program with only such annotations does not bundle the code for those.
 */
export function createFlatAnnotation(
  definition: Omit<Definition, "defaults" | "schema">,
): AnnotationType {
  return annotationFor(definition, ({ given }) => Object.freeze(given));
}

function annotationFor(options: Definition, complete: CompleteMembers): AnnotationType {
  const { name, id = Symbol() } = options;
  const annotation = (...given: unknown[]): object => {
    const use = { definition, given: readArguments(definition, given) };
    function decorator(...args: unknown[]): unknown {
      // With legacy decorators, `@Bean` without parentheses replaces the class with this function.
      if (new.target) throw missingParentheses(definition);
      return apply(use, args, complete);
    }
    uses.set(decorator, use);
    if (options.whenSpread) Object.assign(decorator, options.whenSpread);
    return Object.setPrototypeOf(decorator, ofEachUse) as object;
  };
  const definition: StoredDefinition = { ...options, id, annotation, copy: THIS_COPY };
  // Each use inherits these, which costs less than to define them on it.
  const ofEachUse = Object.create(Function.prototype, {
    annotation: { value: annotation },
    members: {
      get(this: object): Members {
        return complete(uses.get(this)!);
      },
    },
  }) as object;
  definitions.set(annotation, definition);
  return Object.defineProperty(annotation, "name", { value: name });
}

import type { Members } from "../core/annotation/annotation-types.js";
import { type AbstractClass, type Class, classOf } from "../core/annotation/class.js";
import type { RunStep } from "../core/annotation/injector.js";
import { valueWithoutContainer } from "../core/annotation/value-handling.js";
import { descriptorOf } from "../core/descriptors.js";
import { failureAt } from "../core/errors/beanwire-error.js";
import type { Step, WaitingContext } from "../core/injection/plan.js";
import { keepUndo, release } from "../core/injection/release.js";
import { type Need, type Recipe, buildWith } from "../core/recipe.js";
import type { Groups } from "../interop/class-transformer/metadata.js";
import { leaveRunning } from "./async-setter.js";
import {
  asksForArguments,
  construct,
  factoryAdvice,
  hasParameters,
  isPlainClass,
  warnIfArgumentIsMissed,
} from "./bean-constructor.js";
import { buildEventually } from "./build-eventually.js";
import { type Converter, convertMember } from "./member-conversion.js";
import { type Unmatched, type Writer, skip, writerOf } from "./property-writer.js";
import { type Route, type WriteOptions, routesOf } from "./routes.js";
import { withNestedBeans } from "./typed-members.js";

/** Wraps the conversion of each member of a bean that is given settings. */
export type SettingConversion = (
  convert: (value: unknown) => unknown,
  value: unknown,
  route: Route,
  bean: object,
  writer: MemberWriter,
) => unknown;

/** What the need for a setting brings to the step that writes it. */
export interface SettingHandling {
  readonly convertSetting?: SettingConversion;
  /** The setting names `String` as its type. */
  readonly wantsText?: boolean;
}

/** What the container supplied for one bean's members. */
export interface Supplies {
  readonly beans: readonly unknown[];
  readonly settings: readonly unknown[];
  readonly convertSetting?: SettingConversion | undefined;
}

/** For members that need no container. */
const NO_SUPPLIES: Supplies = { beans: [], settings: [] };

/**
 * The recipe for a `type` whose members `run` writes. `where` names them in messages. With
 * `mayGainMembers`, a schema or the settings may add members to those of the `routes`.
 */
export function writingRecipe(
  type: Class,
  where: string,
  routes: readonly Route[],
  needs: readonly Need[],
  run: RunStep,
  mayGainMembers = false,
): Recipe {
  // If a nested bean's class is known only at run time, the step builds that bean itself, and
  // leaves an undo to release it.
  const hasLateClass = ({ type }: Route): boolean =>
    !!type && (needs.length > 0 || !!type.typeFunction?.length);
  const mayLeaveUndo = mayGainMembers || routes.some(hasLateClass);
  const takesArguments = hasParameters(type);
  const omitsArguments = takesArguments && !asksForArguments(type);
  const checked: RunStep = (bean, context, values) => {
    const wait = run(bean, context, values);
    if (!context.container && !wait) warnIfArgumentIsMissed(type, bean);
    return wait;
  };
  const step = {
    phase: "beans",
    label: where,
    needs,
    run: takesArguments && !omitsArguments ? checked : run,
    mayLeaveUndo,
    valueWithoutContainer,
  } as const;
  return {
    label: type.name,
    type,
    args: omitsArguments ? [] : undefined,
    constructorFix: omitsArguments ? factoryAdvice(type) : undefined,
    steps: [step],
    overrides: routes.flatMap(({ property, isComputed }) => (isComputed ? [] : property)),
  };
}

function writerFor(route: Route, bean: object, unmatched: Unmatched): Writer {
  const { property, isDecorated, isComputed } = route;
  // With `useDefineForClassFields` off, a field may not exist until it is written.
  const isNotYetDefined = isDecorated && !descriptorOf(bean, property);
  if (isNotYetDefined) return writerOf(bean, property, "assign");
  return writerOf(bean, property, isComputed ? "skip" : unmatched);
}

/** The error to pass on when a member could not be converted or written. */
export function writeFailure(error: unknown, bean: object, route: Route): Error {
  return failureAt(route.label ?? `${classOf(bean).name}.${route.property}`, error);
}

/** Holds the beans that a late step needs, as its parts. It is released with the step's host. */
class LateParts {}

/** Converts and writes the members of one bean, and of those that its `@Type` decorators make. */
export class MemberWriter implements Converter {
  declare readonly groups: Groups;
  declare readonly beans: readonly unknown[];
  /** The async setters of nested beans, which the next write waits for. */
  private waits: Promise<void>[] | undefined;
  /** The nested beans that were built ahead, by the plain objects that describe them. */
  private built: Map<object, object> | undefined;

  constructor(
    private readonly host: object,
    private readonly options: WriteOptions,
    private readonly context?: WaitingContext,
    readonly supplies = NO_SUPPLIES,
  ) {
    this.groups = options.groups;
    this.beans = supplies.beans;
  }

  /**
   * Writes all members. A conversion cannot wait, so a caller that can builds nested beans first.
   */
  writeAll(bean: object, routes: readonly Route[], members: Members): Promise<void> | void {
    const wait = this.buildAhead(classOf(bean), routes, members);
    const write = (): Promise<void> | void => this.write(bean, routes, members);
    return wait ? wait.then(write) : write();
  }

  /** Builds the routes' nested beans, if the caller can wait. Returns a promise if it has to. */
  buildAhead(
    type: AbstractClass,
    routes: readonly Route[],
    members: Members,
    bean?: object,
  ): Promise<unknown> | undefined {
    if (!this.context?.canWait) return undefined;
    const builds: Promise<void>[] = [];
    try {
      this.startNested(type, routes, members, builds, bean);
    } catch (error) {
      if (builds.length === 0) throw error;
      builds.push(Promise.reject(error as Error));
    }
    if (builds.length === 0) return undefined;
    // A failure waits for the other beans, so that they are released with the host.
    return Promise.allSettled(builds).then(() => Promise.all(builds));
  }

  /** Runs a step on the host whose needs became known only after its recipe was made. */
  runLate(step: Step): Promise<void> | void {
    const { host, context } = this;
    const run: RunStep = (_, inner, values) => step.run(host, inner, values);
    const recipe = { label: step.label, type: LateParts, args: [], steps: [{ ...step, run }] };
    if (!context?.canWait) {
      this.owned(buildWith(context?.container, recipe));
      return;
    }
    const outcome = buildEventually(context.container, recipe);
    const keep = ([holder]: [object]): void => {
      this.owned(holder);
    };
    return Array.isArray(outcome) ? keep(outcome) : outcome.then(keep);
  }

  /** Starts each injected bean under a `@Type`, at any depth. Adds to `builds` those that wait. */
  private startNested(
    owner: AbstractClass,
    routes: readonly Route[],
    members: Members,
    builds: Promise<void>[],
    bean?: object,
  ): void {
    for (const route of routes) {
      if (!route.type || !route.converts || route.isComputed) continue;
      const fail = (error: unknown): never => {
        throw failureAt(`${owner.name}.${route.property}`, error);
      };
      const start = (type: Class, nestedMembers: Members, object: object): void => {
        const inner = routesOf(type, nestedMembers, this.options);
        if (isPlainClass(type)) return this.startNested(type, inner, nestedMembers, builds);
        if (this.built?.has(object)) return;
        const keep = ([made]: [object]): void => {
          this.built ??= new Map();
          this.built.set(object, this.owned(made));
        };
        const outcome = buildEventually(
          this.context!.container,
          this.recipe(type, inner, nestedMembers),
        );
        if (Array.isArray(outcome)) keep(outcome);
        else builds.push(outcome.then(keep, fail));
      };
      try {
        withNestedBeans(members[route.member], route, members, start, this.beans, bean);
      } catch (error) {
        fail(error);
      }
    }
  }

  /** Writes the members from the route `at` on. Returns a promise if a setter did. */
  write(bean: object, routes: readonly Route[], members: Members, at = 0): Promise<void> | void {
    for (; at < routes.length; at++) {
      const route = routes[at]!;
      // A @Type that reads `newObject` is to see the members before its own.
      const building =
        route.type?.typeFunction?.length && this.buildAhead(classOf(bean), [route], members, bean);
      if (building) return building.then(() => this.write(bean, routes, members, at));
      let wait;
      try {
        route.write ??= writerFor(route, bean, this.options.unmatched);
        const { write } = route;
        if (write === skip) continue;
        const value = route.converts ? this.convert(bean, route, members) : members[route.member];
        if (value !== undefined) wait = write(bean, value);
      } catch (error) {
        throw writeFailure(error, bean, route);
      }
      if (wait || this.waits) return this.resume(wait, bean, routes, members, at);
    }
  }

  make(type: Class, members: Members, object: object = members): object {
    const routes = routesOf(type, members, this.options);
    if (!isPlainClass(type)) {
      return (
        this.built?.get(object) ??
        this.owned(buildWith(this.context?.container, this.recipe(type, routes, members)))
      );
    }
    const bean = construct(type);
    const wait = this.write(bean, routes, members);
    if (wait) {
      // A later member may throw before this is awaited.
      wait.catch(() => {});
      this.waits ??= [];
      this.waits.push(wait);
    }
    return bean;
  }

  /** The recipe for a nested bean that has to be injected, and whose class was not known before. */
  private recipe(type: Class, routes: readonly Route[], members: Members): Recipe {
    const run: RunStep = (bean, context) =>
      new MemberWriter(bean, this.options, context, this.supplies).writeAll(bean, routes, members);
    return writingRecipe(type, `@Type(() => ${type.name})`, routes, [], run, true);
  }

  /** Has the bean released with the host. */
  private owned(bean: object): object {
    keepUndo(this.host, { label: `@Type(() => ${classOf(bean).name})` }, () => release(bean));
    return bean;
  }

  /** The route's member after its `@Type` and `@Transform`. */
  convert(bean: object, route: Route, members: Members): unknown {
    const value = route.isComputed ? undefined : members[route.member];
    const { convertSetting } = this.supplies;
    if (!convertSetting) return convertMember(value, route, bean, members, this);
    const convert = (given: unknown): unknown => convertMember(given, route, bean, members, this);
    return convertSetting(convert, value, route, bean, this);
  }

  /** Waits for the write at the route `at`, if the caller can, and goes on with the next. */
  resume(
    wait: PromiseLike<unknown> | undefined,
    bean: object,
    routes: readonly Route[],
    members: Members,
    at: number,
  ): Promise<void> | void {
    if (!this.context?.canWait) {
      leaveRunning(wait!, `${classOf(bean).name}.${routes[at]!.property}`, this.context?.container);
      return this.write(bean, routes, members, at + 1);
    }
    const waits = [Promise.resolve(wait), ...(this.waits ?? [])];
    this.waits = undefined;
    return Promise.all(waits).then(
      () => this.write(bean, routes, members, at + 1),
      (error) => Promise.reject(writeFailure(error, bean, routes[at]!)),
    );
  }
}

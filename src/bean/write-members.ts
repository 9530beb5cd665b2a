import type { Members } from "../annotation/annotation-types.js";
import { type Class, classOf, lineage } from "../annotation/class.js";
import type { RunStep } from "../annotation/injector.js";
import { failureAt } from "../errors/beanwire-error.js";
import type { WaitingContext } from "../injection/plan.js";
import { keepUndo, release } from "../injection/release.js";
import { leaveRunning } from "./async-setter.js";
import { asksForArguments, isPlainClass, warnOfMissingArgument } from "./bean-constructor.js";
import { type Converter, convertMember } from "./member-conversion.js";
import { descriptorOf } from "./descriptors.js";
import { type Unmatched, type Writer, skip, writerOf } from "./property-writer.js";
import { type Need, type Recipe, buildWith } from "./recipe.js";
import { type Route, type WriteOptions, routesOf } from "./routes.js";
import type { Groups } from "./transformer-metadata.js";

/** Stands around the conversion of each member of a bean that is given settings. */
export type SettingConversion = (
  convert: (value: unknown) => unknown,
  value: unknown,
  route: Route,
  bean: object,
  writer: MemberWriter,
) => unknown;

/** What the container supplied for one bean's members. */
export interface Supplies {
  readonly beans: readonly unknown[];
  readonly settings: readonly unknown[];
  readonly convertSetting?: SettingConversion | undefined;
}

/** For members that need no container. */
export const NO_SUPPLIES: Supplies = { beans: [], settings: [] };

/**
 * The recipe for a `type` whose members `run` writes. `where` names them in messages. With
 * `hasOpenRoutes`, a schema or the settings may add members to those of the `routes`.
 */
export function writingRecipe(
  type: Class,
  where: string,
  routes: readonly Route[],
  needs: readonly Need[],
  run: RunStep,
  hasOpenRoutes = false,
): Recipe {
  // The step itself builds a bean whose class is not known before, and releases it with this one.
  const mayLeaveUndo =
    hasOpenRoutes || routes.some(({ type }) => type && (needs[0] ?? type.typeFunction?.length));
  const leavesOut = lineage(type).some((at) => at.length > 0) && !asksForArguments(type);
  const checked: RunStep = (bean, context, values) => {
    const wait = run(bean, context, values);
    if (context.container && !wait) warnOfMissingArgument(type, bean);
    return wait;
  };
  const step = {
    phase: "beans",
    label: where,
    needs,
    run: leavesOut ? checked : run,
    mayLeaveUndo,
  } as const;
  return {
    label: type.name,
    type,
    args: leavesOut ? [] : undefined,
    steps: [step],
    overrides: routes.flatMap(({ property, isComputed }) => (isComputed ? [] : property)),
  };
}

function writerFor(route: Route, bean: object, unmatched: Unmatched): Writer {
  const { property, isDecorated, isComputed } = route;
  // With `useDefineForClassFields` off, a field may not exist until it is written.
  const isUnborn = isDecorated && !descriptorOf(bean, property);
  return writerOf(bean, property, isUnborn ? "assign" : isComputed ? "skip" : unmatched);
}

/** The error to pass on when a member could not be converted or written. */
export function writeFailure(error: unknown, bean: object, { property }: Route): Error {
  return failureAt(`${classOf(bean).name}.${property}`, error);
}

/** Converts and writes the members of one bean, and of those that its `@Type` decorators make. */
export class MemberWriter implements Converter {
  declare readonly groups: Groups;
  declare readonly beans: readonly unknown[];
  /** The async setters of nested beans, which the next write waits for. */
  private waits: Promise<void>[] | undefined;

  constructor(
    private readonly host: object,
    private readonly options: WriteOptions,
    private readonly context?: WaitingContext,
    readonly supplies = NO_SUPPLIES,
  ) {
    this.groups = options.groups;
    this.beans = supplies.beans;
  }

  /** Writes the members from the route `at` on. Returns a promise if a setter did. */
  write(bean: object, routes: readonly Route[], members: Members, at = 0): Promise<void> | void {
    for (; at < routes.length; at++) {
      const route = routes[at]!;
      let wait;
      try {
        const write = (route.write ??= writerFor(route, bean, this.options.unmatched));
        if (write === skip) continue;
        const value = route.converts ? this.convert(bean, route, members) : members[route.member];
        if (value !== undefined) wait = write(bean, value);
      } catch (error) {
        throw writeFailure(error, bean, route);
      }
      if (wait || this.waits) return this.resume(wait, bean, routes, members, at);
    }
  }

  make(type: Class, members: Members): object {
    const routes = routesOf(type, members, this.options);
    if (!isPlainClass(type)) return this.build(type, routes, members);
    const bean = new type();
    const wait = this.write(bean, routes, members);
    if (wait) {
      // A later member may throw before this is awaited.
      wait.catch(() => {});
      (this.waits ??= []).push(wait);
    }
    return bean;
  }

  /** Makes a bean that has annotations of its own, and whose class no recipe could foresee. */
  private build(type: Class, routes: readonly Route[], members: Members): object {
    const label = `@Type(() => ${type.name})`;
    const run: RunStep = (bean, context) =>
      new MemberWriter(bean, this.options, context, this.supplies).write(bean, routes, members);
    const bean = buildWith(this.context?.container, writingRecipe(type, label, routes, [], run));
    keepUndo(this.host, { label }, () => release(bean));
    return bean;
  }

  private convert(bean: object, route: Route, members: Members): unknown {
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

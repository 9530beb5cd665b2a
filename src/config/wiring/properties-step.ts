import type { Members } from "../../core/annotation/annotation-types.js";
import { type AbstractClass, classOf } from "../../core/annotation/class.js";
import type { RunStep } from "../../core/annotation/injector.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import type { Step, WaitingContext } from "../../core/injection/plan.js";
import type { Need } from "../../core/recipe.js";
import { type Writer, writerOf } from "../../values/property-writer.js";
import { convertSettingMember } from "../../values/setting-member.js";
import { MemberWriter } from "../../values/write-members.js";
import type { Place } from "../source.js";
import { type Assignment, FileRoute, WRITE_OPTIONS } from "./file-route.js";
import { Located } from "./located.js";
import { factsOf, targetOf } from "./member-facts.js";
import { Misfit } from "./misfit.js";
import { tryProduce } from "./produce.js";
import { unwritable } from "./property-checks.js";
import { converted, inputOf } from "./transforms.js";

/** Writes the properties that a file gives a bean: none of them, unless all of them fit. */
export class PropertiesStep extends Located implements Step {
  readonly phase = "beans";
  /** The routes for beans of one class. They are worked out on the first bean. */
  #prepared: { readonly type: AbstractClass; readonly routes: readonly FileRoute[] } | undefined;

  constructor(
    bean: string,
    place: Place,
    private readonly assignments: readonly Assignment[],
    readonly needs: readonly Need[],
    private readonly assignsUnmatched: boolean,
    /** A `@Type` may make beans, which are released with this one. */
    readonly mayLeaveUndo: boolean,
  ) {
    super(bean, place);
  }

  readonly run: RunStep = (bean, context, needs) => {
    const type = classOf(bean);
    if (this.#prepared?.type !== type) this.#prepared = { type, routes: this.#routesFor(bean) };
    const { routes } = this.#prepared;
    const values = routes.map(({ spec, target }) => tryProduce(spec, target, needs));
    if (routes.some(({ conversion }) => conversion)) {
      return this.#convertAndWrite(bean, routes, values, context, needs);
    }
    return this.#write(bean, routes, values, new MemberWriter(bean, WRITE_OPTIONS, context));
  };

  #convertAndWrite(
    bean: object,
    routes: readonly FileRoute[],
    typed: readonly unknown[],
    context: WaitingContext,
    needs: readonly unknown[],
  ): Promise<void> | void {
    const entries = routes.map((route, at) => [
      route.member,
      inputOf(bean, route, typed[at], needs),
    ]);
    const inputs = Object.fromEntries(
      entries.filter(([, input]) => !(input instanceof Misfit)),
    ) as Members;
    // A file's text is converted as a setting's is.
    const settings = Object.values(inputs).filter((input) => typeof input === "string");
    const supplies = { beans: needs, settings, convertSetting: convertSettingMember };
    const writer = new MemberWriter(bean, WRITE_OPTIONS, context, supplies);
    const write = (): Promise<void> | void => {
      const values = routes.map((route, at) => converted(bean, route, typed[at], inputs, writer));
      return this.#write(bean, routes, values, writer);
    };
    const conversions = routes.flatMap(({ conversion }) => conversion ?? []);
    const building = writer.buildAhead(classOf(bean), conversions, inputs, bean);
    return building ? building.then(write) : write();
  }

  #write(
    bean: object,
    routes: readonly FileRoute[],
    values: readonly unknown[],
    writer: MemberWriter,
  ): Promise<void> | void {
    const members: Record<string, unknown> = {};
    const errors: BeanwireError[] = [];
    routes.forEach(({ member }, at) => {
      const value = values[at];
      if (value instanceof Misfit) errors.push(value.errorFor(`${this.name}.${member}`));
      members[member] = value;
    });
    this.#throwIfAny(errors);
    return writer.write(bean, routes, members);
  }

  #routesFor(bean: object): FileRoute[] {
    const type = classOf(bean);
    const errors: BeanwireError[] = [];
    const routes = this.assignments.flatMap((assignment) => {
      const facts = factsOf(type, assignment.name);
      const { property } = facts;
      const write = property && this.#writerOf(bean, property, facts.isDecorated);
      if (write) {
        return new FileRoute(
          type,
          assignment,
          property,
          write,
          targetOf(facts, bean, assignment.spec),
        );
      }
      errors.push(unwritable(assignment, type, bean));
      return [];
    });
    this.#throwIfAny(errors);
    return routes;
  }

  #writerOf(bean: object, property: string, isDecorated: boolean): Writer | undefined {
    try {
      return writerOf(bean, property, isDecorated || this.assignsUnmatched ? "assign" : "error");
    } catch (error) {
      if (error instanceof BeanwireError && error.code === "UNMATCHED_MEMBER") return undefined;
      throw error;
    }
  }

  #throwIfAny(errors: readonly BeanwireError[]): void {
    if (errors.length === 0) return;
    if (errors.length === 1) throw errors[0]!;
    const problem = `${errors.length} properties of ${this.name} cannot be set:`;
    throw new BeanwireError("INVALID_CONFIG", problem, "Correct each of them.", { errors });
  }
}

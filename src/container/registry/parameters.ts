import { type AbstractClass, baseOf } from "../../core/annotation/class.js";
import { labelOf } from "../../core/annotation/decorator-modes.js";
import type { InjectionPoint } from "../../core/annotation/injector.js";
import { type AnnotationRecord, ownRecords, recordsOf } from "../../core/annotation/records.js";
import { originalOf, unwrapped } from "../../core/annotation/wrappers.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { warnOnce } from "../../core/errors/warn-once.js";
import { binderSupport } from "../../core/injection/binder-support.js";
import { declaredClass } from "../../core/injection/declared-class.js";
import { prepareStep } from "../../core/injection/plan.js";
import type { Need } from "../../core/recipe.js";
import { mostArgumentsOf, superCallOf } from "../../interop/function-source/classes.js";
import { isClass } from "../../interop/function-source/code.js";
import { takesAnyArguments } from "../../interop/function-source/functions.js";
import { constructorMetadata } from "../../interop/reflect/constructor-metadata.js";
import { beanOptionsOf } from "./bean-options.js";
import { argumentNeeds } from "./injectable.js";

/** What is known about the parameters of a constructor or method. */
interface Signature {
  readonly owner: AbstractClass;
  /** The method's name; `undefined` for the constructor. */
  readonly name: string | symbol | undefined;
  /** The class's annotations, among which are those on parameters. */
  readonly records: readonly AnnotationRecord[];
  readonly declared: readonly unknown[];
  /** How many parameters come before the first with a default value. */
  readonly required: number;
  /** How many of the last parameters are not the container's to supply. */
  readonly extraCount?: number;
  /** How to name a type outright. */
  readonly example: string;
}

/** The injecting annotations on the parameters of a method, or of the constructor. */
export function parameterRecords(
  records: readonly AnnotationRecord[],
  name: string | symbol | undefined,
): AnnotationRecord[] {
  return records.filter(
    ({ site, definition }) => site.kind === "parameter" && site.name === name && definition.inject,
  );
}

function kindOf(methodName: Signature["name"]): "constructor" | "member" {
  return methodName === undefined ? "constructor" : "member";
}

function annotatedNeed({ owner, name }: Signature, label: string, record: AnnotationRecord): Need {
  const need = prepareStep(owner, record).needs[0]!;
  return name === undefined ? { ...need, label } : need;
}

function parameterNeed(signature: Signature, index: number, record?: AnnotationRecord): Need {
  const { name } = signature;
  const label = labelOf(signature.owner.name, name, index);
  if (record) return annotatedNeed(signature, label, record);
  const token = declaredClass(signature.declared[index], label, signature.example, kindOf(name));
  return name === undefined ? { token, label } : { token };
}

/** The first injecting annotation of each parameter that has one, by its position. */
function annotationsByPosition({ records, name }: Signature): AnnotationRecord[] {
  const annotated: AnnotationRecord[] = [];
  parameterRecords(records, name).forEach((record) => {
    annotated[record.site.index!] ??= record;
  });
  return annotated;
}

/** One dependency per parameter: from its annotation, or else from its declared class. */
function parameterNeeds(signature: Signature): Need[] {
  const annotated = annotationsByPosition(signature);
  const { required, declared, extraCount = 0 } = signature;
  const count = Math.max(annotated.length, Math.max(required, declared.length) - extraCount);
  const needs: Need[] = [];
  try {
    for (let at = 0; at < count; at++) needs.push(parameterNeed(signature, at, annotated[at]));
  } catch (error) {
    // A parameter with a default value and no class keeps its default. With extraArgs, leaving it
    // out would shift the caller's values.
    if (extraCount || needs.length < Math.max(required, annotated.length)) throw error;
  }
  return needs;
}

/** Only a warning: a wrapper hides the parameters of what it wraps, and there may be none. */
function warnIfWrapper(callable: object, label: string, example: string): void {
  if (takesAnyArguments(originalOf(callable))) {
    console.warn(
      `${label} gets no arguments: a decorator's wrapper may hide its parameters. ` +
        `Name them, as in ${example}, or give an empty list.`,
    );
  }
}

/** What the parameters of an annotated method receive. */
export function methodNeeds(point: InjectionPoint<object>, example: string): Need[] {
  const { owner, name } = point;
  const records = recordsOf(owner);
  // Read from the record, since the class may hold a wrapper by now, or a getter that binds.
  const method = records.findLast(({ site }) => site.name === name && site.method)!.site.method!;
  const override: unknown = Object.getOwnPropertyDescriptor(owner.prototype, name!)?.value;
  const required = Math.max(method.length, (override as typeof method | undefined)?.length ?? 0);
  const declared = point.declaredTypes();
  const needs = parameterNeeds({ owner, name, records, declared, required, example });
  if (needs.length === 0) warnIfWrapper(method, point.label, example);
  return needs;
}

function declaredParameters(type: AbstractClass): unknown[] {
  return (constructorMetadata("design:paramtypes", type) ?? []) as unknown[];
}

function warnOfSuperCall(type: AbstractClass, forwards: boolean): void {
  const base = constructorOwner(baseOf(type)!);
  // Where the base takes nothing, the guess decides nothing.
  if (!declaresParameters(base)) return;
  warnOnce(
    `${labelOf(type.name)} ${forwards ? "gets" : "does not get"} the arguments of ${base.name}, ` +
      "which is a guess from its source. Give it @Bean({ args }).",
  );
}

function declaresParameters(type: AbstractClass): boolean {
  const written = unwrapped(type);
  if (written.length > 0 || beanOptionsOf(type)?.args) return true;
  if (parameterRecords(ownRecords(type), undefined).length > 0) return true;
  const superCall = superCallOf(written);
  if (!superCall) return declaredParameters(type).length > 0;
  if (superCall.isGuess) warnOfSuperCall(type, superCall.forwards);
  return !superCall.forwards;
}

/** The class whose constructor takes the arguments: a subclass with none passes them on. */
export function constructorOwner(type: AbstractClass): AbstractClass {
  const base = baseOf(type);
  return !base || declaresParameters(type) ? type : constructorOwner(base);
}

/**
 * A built-in or function-style base, such as Map or EventEmitter. Its `length` counts optional
 * parameters too, so it does not tell what is required.
 */
function isPlainBase(base: AbstractClass): boolean {
  return !isClass(base);
}

/** Returns the needs, unless the caller's values would not all reach a parameter after them. */
function checkRoom(type: AbstractClass, needs: Need[], extraCount: number): Need[] {
  // `Infinity` stands for as many as there is room for.
  const count = needs.length + extraCount;
  if (!extraCount || count === Infinity || count <= mostArgumentsOf(type)) return needs;
  throw new BeanwireError(
    "INVALID_VALUE",
    `The constructor of ${type.name} cannot take ${needs.length} from the container and ${extraCount} from its caller.`,
    "Pass fewer arguments, or take the caller's out of its args.",
  );
}

/** What the class's constructor receives, before the `extraCount` values that its caller gives. */
export function constructorNeeds(type: AbstractClass, extraCount = 0): Need[] {
  const owner = constructorOwner(type);
  const options = beanOptionsOf(owner);
  const written = unwrapped(owner);
  const named = type.name ? type : written;
  if (options?.args) return checkRoom(written, argumentNeeds(options.args, named.name), extraCount);
  const declared = declaredParameters(owner);
  const example = "@Bean({ args: [A, B] })";
  const needs = parameterNeeds({
    owner: named,
    name: undefined,
    records: ownRecords(owner),
    declared: binderSupport.parameters?.(owner, declared, type) ?? declared,
    required: owner !== type && isPlainBase(written) ? 0 : written.length,
    extraCount,
    example,
  });
  if (options && needs.length === 0 && !extraCount) {
    warnIfWrapper(written, labelOf(named.name), example);
  }
  // A test's fake may ignore its arguments. Then no value takes the place of another.
  const takesArguments = needs.length > 0 || !!declared[0];
  return takesArguments ? checkRoom(written, needs, extraCount) : needs;
}

import { type AbstractClass, lineage } from "../../annotation/class.js";
import { labelOf } from "../../annotation/decorator-modes.js";
import { type AnnotationRecord, ownRecords } from "../../annotation/records.js";
import type { Need } from "../../bean/recipe.js";
import { binderHooks } from "../../injection/binder-hooks.js";
import { declaredClass } from "../../injection/declared-class.js";
import { designMetadata } from "../../injection/declared-types.js";
import { prepareStep } from "../../injection/plan.js";
import { beanOptionsOf } from "./bean.js";
import { dependencyOn } from "./injectable.js";
import { superCallOf } from "./super-call.js";

/** What is known about the parameters of a constructor or method. */
export interface Signature {
  readonly owner: AbstractClass;
  /** The method's name; `undefined` for the constructor. */
  readonly name: string | symbol | undefined;
  /** The class's annotations, among which are those on parameters. */
  readonly records: readonly AnnotationRecord[];
  readonly declared: readonly unknown[];
  /** How many parameters come before the first with a default value. */
  readonly required: number;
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

function parameterNeed(signature: Signature, index: number, record?: AnnotationRecord): Need {
  const { owner, name, declared, example } = signature;
  const label = labelOf(owner.name, name, index);
  const need = record
    ? prepareStep(owner, record).needs[0]!
    : { token: declaredClass(declared[index], label, example) };
  return name === undefined ? { ...need, label } : need;
}

/** One dependency per parameter: from its annotation, or else from its declared class. */
export function parameterNeeds(signature: Signature): Need[] {
  const annotated: AnnotationRecord[] = [];
  parameterRecords(signature.records, signature.name).forEach((record) => {
    annotated[record.site.index!] ??= record;
  });
  const wanted = Math.max(signature.required, annotated.length);
  const count = Math.max(wanted, signature.declared.length);
  const needs: Need[] = [];
  try {
    while (needs.length < count) {
      needs.push(parameterNeed(signature, needs.length, annotated[needs.length]));
    }
  } catch (error) {
    // A parameter with a default value and no class keeps its default.
    if (needs.length < wanted) throw error;
  }
  return needs;
}

function declaresParameters(type: AbstractClass): boolean {
  if (type.length > 0 || beanOptionsOf(type)?.args) return true;
  if (parameterRecords(ownRecords(type), undefined).length > 0) return true;
  const declared = designMetadata("design:paramtypes", type) as unknown[] | undefined;
  const superCall = superCallOf(type);
  return superCall ? superCall === "own" : !!declared?.length;
}

/** The class whose constructor takes the arguments: a subclass with none passes them on. */
export function constructorOwner(type: AbstractClass): AbstractClass {
  return lineage(type).findLast((at, index) => index === 0 || declaresParameters(at))!;
}

function isBuiltIn(type: AbstractClass): boolean {
  return /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(type));
}

/** What the class's constructor receives. */
export function constructorNeeds(type: AbstractClass): Need[] {
  const owner = constructorOwner(type);
  const args = beanOptionsOf(owner)?.args;
  if (args) {
    return args.map((wanted, index) => {
      const label = labelOf(type.name, undefined, index);
      return { ...dependencyOn(wanted, label), label };
    });
  }
  const records = ownRecords(owner);
  const declared = (designMetadata("design:paramtypes", owner) ?? []) as unknown[];
  // A base such as EventEmitter or Map counts its optional parameters too.
  const isPlainBase = owner !== type && (isBuiltIn(owner) || !/^class\b/.test(String(owner)));
  return parameterNeeds({
    owner: type,
    name: undefined,
    records,
    declared: binderHooks.parameters?.(owner, declared) ?? declared,
    required: isPlainBase ? 0 : owner.length,
    example: "@Bean({ args: [A, B] })",
  });
}

import { ts } from "ts-morph";
import { membersOf } from "../scan/annotations.js";
import { annotatedElements } from "../scan/elements.js";
import type { AnnotationModel, ClassModel, DeclaredType, Model } from "../scan/model.js";
import { annotationsIn } from "../scan/value.js";
import { describedClass } from "../wiring/described.js";
import type { Wiring } from "../wiring/wiring.js";
import { beanProperty } from "./bean-properties.js";

/** One use of a value annotation, as a decorator or as a member of another. */
export interface ValueUse {
  readonly annotation: AnnotationModel;
  /** What takes the bean, for messages. */
  readonly label: string;
  /** The type of what takes it, if it is a decorator. */
  readonly declared: DeclaredType | undefined;
  readonly bean: ClassModel | undefined;
  /** It is made by `createBean` or `create`, or is a member of what is. */
  readonly isOfCall?: boolean | undefined;
}

/** The class that a property of the bean is declared as, if it is one. */
function classOfProperty(
  model: Model,
  bean: ClassModel | undefined,
  name: string,
): DeclaredType | undefined {
  const property = bean && beanProperty(model, bean, name);
  const type = property?.state === "writable" ? property.type?.getNonNullableType() : undefined;
  const node = type?.getSymbol()?.valueDeclaration;
  return node && ts.isClassLike(node)
    ? { kind: "class", type, class: model.classOf(node) }
    : undefined;
}

function usesFrom(model: Model, use: ValueUse): ValueUse[] {
  const { annotation, bean } = use;
  if (!annotation.definition.describesBean || !annotation.isCalled) return [];
  const nested = [...membersOf(annotation)].flatMap(([name, value]) =>
    annotationsIn(value).flatMap((inner) => {
      const label = `${bean?.name ?? annotation.definition.name}.${name}`;
      const type = value.kind === "annotation" ? classOfProperty(model, bean, name) : undefined;
      return usesFrom(model, {
        annotation: inner,
        label,
        declared: undefined,
        bean: describedClass(inner, type),
      });
    }),
  );
  return [use, ...nested];
}

/** Every use of a value annotation in the project: as a decorator, in `useBean` or `args`, or by a call. */
export function valueUses(model: Model, wiring: Wiring): ValueUse[] {
  const useOf = (annotation: AnnotationModel, label: string, declared?: DeclaredType): ValueUse[] =>
    usesFrom(model, { annotation, label, declared, bean: describedClass(annotation, declared) });
  const asDecorators = annotatedElements(model).flatMap(({ annotations, label, takes }) =>
    annotations
      .filter(({ definition }) => definition.describesBean)
      .flatMap((annotation) => useOf(annotation, label, takes())),
  );
  const asProviders = wiring.allBeans().flatMap(({ name, provider }) => {
    if (provider.kind === "described") {
      const { annotation, class: bean } = provider;
      return usesFrom(model, { annotation, label: name, declared: undefined, bean });
    }
    return provider.args ? annotationsIn(provider.args).flatMap((one) => useOf(one, name)) : [];
  });
  const asCalls = wiring.beanCalls.flatMap(({ annotation, need }) =>
    useOf(annotation, need.label).map((use) => ({ ...use, isOfCall: true })),
  );
  return [...asDecorators, ...asProviders, ...asCalls];
}

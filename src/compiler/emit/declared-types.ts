// The types that reflection would take from emitDecoratorMetadata.
import type { ts } from "ts-morph";
import { warningAt } from "../location.js";
import type { ClassModel, DeclaredType, ParameterModel } from "../scan/model.js";
import { lengthOf } from "./members.js";
import type { BinderModule } from "./module.js";

/** A place whose declared type the runtime reads. */
export interface TypeUse {
  readonly type: DeclaredType | undefined;
  /** The class whose binder names it. */
  readonly user: ClassModel;
  /** Where findings go, and what they call it. */
  readonly node: ts.Node;
  readonly label: string;
  /**
   * `bean`: it is the token, so an interface stands for its `@Bean`. `class`: a class is needed.
   * `any`: whatever can be named is passed on.
   */
  readonly wants: "bean" | "class" | "any";
  /** It may never be read, so that a lack is no finding. */
  readonly isOptional?: boolean;
}

const PRIMITIVES = { string: "String", number: "Number", boolean: "Boolean" };

/** The class that a use stands for: the declared one, or the one `@Bean` of an interface. */
export function classFor({ type, wants }: Pick<TypeUse, "type" | "wants">): ClassModel | undefined {
  if (type?.kind === "class") return type.class;
  if (type?.kind !== "interface" || wants !== "bean") return undefined;
  const { implementers } = type;
  return implementers.length === 1 ? implementers[0] : undefined;
}

function reportHidden(module: BinderModule, { node, label }: TypeUse, type: ClassModel): void {
  module.diagnostics.push(
    warningAt(
      node,
      "not-exported",
      `A binder cannot import ${type.name}, so the type of ${label} is left to reflection.`,
      `Export ${type.name} from the top level of its module, or name it in the annotation.`,
    ),
  );
}

/** An expression for the type at run time, or `undefined` if it has none that can be named. */
export function typeText(module: BinderModule, use: TypeUse): string | undefined {
  const { type, user, node, wants, isOptional } = use;
  if (type?.kind === "primitive") return module.global(PRIMITIVES[type.name]);
  if (type?.kind === "global") return module.global(type.name);
  if (type?.kind === "array") return module.global("Array");
  if (type?.kind === "interface") type.implementers.forEach((bean) => module.dependOn(bean));
  const named = classFor(use);
  const text = named && module.classValue(named, user, node.getSourceFile());
  if (text !== undefined || isOptional || wants === "any") return text;
  if (named) reportHidden(module, use, named);
  return undefined;
}

/** Whether an annotation of its own says what the parameter receives. */
export function isInjected({ annotations }: ParameterModel): boolean {
  return annotations.some(({ definition }) => definition.phase);
}

/** How many of the parameters must be given a value. The others may keep their defaults. */
export function wantedOf(parameters: readonly ParameterModel[]): number {
  return Math.max(lengthOf(parameters), parameters.findLastIndex(isInjected) + 1);
}

/** The declared type of each parameter that has no annotation to say what it receives. */
export function parameterTypeTexts(
  module: BinderModule,
  parameters: readonly ParameterModel[],
  { user, wants, isOptional }: Pick<TypeUse, "user" | "wants" | "isOptional">,
): (string | undefined)[] {
  const wanted = wantedOf(parameters);
  return parameters.map((parameter) => {
    const { node, label, index } = parameter;
    if (isInjected(parameter) || !node.type || node.dotDotDotToken) return undefined;
    const need = { wants: index < wanted ? wants : "any", isOptional } as const;
    return typeText(module, { type: parameter.type, user, node, label, ...need });
  });
}

/** The `types` of a binder, if any is known: a function, unless all are defined by then. */
export function typesText(
  module: BinderModule,
  user: ClassModel,
  types: readonly (string | undefined)[],
): string | undefined {
  if (types.every((type) => type === undefined)) return undefined;
  const list = `[${types.map((type) => type ?? "undefined").join(", ")}]`;
  return types.every((type) => !type || module.isDefinedBefore(type, user))
    ? list
    : `() => ${list}`;
}

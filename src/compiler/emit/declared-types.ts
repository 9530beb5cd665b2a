// The types that reflection would take from emitDecoratorMetadata.
import { ts } from "ts-morph";
import { warningAt } from "../location.js";
import { isBuiltIn } from "../scan/annotations.js";
import { isOwnInterface } from "../scan/declared-types.js";
import type { ClassModel, DeclaredType, ParameterModel } from "../scan/model.js";
import { hasTypeParameter } from "../scan/type-arguments.js";
import { isOn } from "../scan/value.js";
import { requiredCount } from "../wiring/needs.js";
import { isPassedByHand } from "./hand-built.js";
import type { BinderModule } from "./module.js";
import type { TypeUse } from "./type-use.js";

type Wanted = Pick<TypeUse, "type" | "wants" | "annotation">;

const PRIMITIVES = { string: "String", number: "Number", boolean: "Boolean" };

function hasOption({ annotation }: Wanted, name: string): boolean {
  return !!annotation && isBuiltIn(annotation, "Inject") && isOn(annotation.members.get(name));
}

/** Whether the use takes every bean of its array's element type. */
export function isList(use: Wanted): boolean {
  const element = use.type?.kind === "array" ? use.type.element.kind : undefined;
  return hasOption(use, "all") && (element === "class" || element === "interface");
}

function tokenTypeOf(use: Wanted): DeclaredType | undefined {
  return use.type?.kind === "array" && isList(use) ? use.type.element : use.type;
}

/** The interface whose beans the use takes, if it takes any. */
export function interfaceOf(use: Wanted): DeclaredType | undefined {
  const type = tokenTypeOf(use);
  return type?.kind === "interface" && use.wants === "bean" ? type : undefined;
}

/** The classes that a use stands for: the declared one, or the `@Bean`s of an interface. */
export function classesFor(use: Wanted): readonly ClassModel[] {
  const type = tokenTypeOf(use);
  if (type?.kind === "class") return [type.class];
  if (type?.kind !== "interface" || use.wants !== "bean") return [];
  if (hasOption(use, "optional") && isOwnInterface(type)) return [];
  return isList(use) ? type.everyImplementer : type.implementers;
}

function classText(module: BinderModule, use: TypeUse, type: ClassModel): string | undefined {
  const { user, node, label, wants, isOptional } = use;
  const text = module.classValue(type, user, node.getSourceFile());
  if (text !== undefined || isOptional || wants === "any") return text;
  const from = type.isAmbient ? "its package" : "the top level of its module";
  module.diagnostics.push(
    warningAt(
      node,
      "not-exported",
      `A binder cannot import ${type.name}, so the type of ${label} is left to reflection.`,
      `Export ${type.name} from ${from}, or name it in the annotation.`,
    ),
  );
  return undefined;
}

function interfaceText(module: BinderModule, use: TypeUse, type: DeclaredType): string | undefined {
  const { model } = module;
  // Each subclass says what the type arguments are, and so which bean it is.
  if (use.user.isAbstract && hasTypeParameter(model.checker, type.type)) return undefined;
  const beans = classesFor(use);
  module.dependOnBeans(beans);
  const isAny = isList(use) || (beans.length === 0 && hasOption(use, "optional"));
  if (use.wants !== "bean" || (!isAny && beans.length !== 1)) return undefined;
  let texts: (string | undefined)[] = [];
  const isComplete = module.attempt(() => {
    texts = beans.map((bean) => classText(module, use, bean));
    return !texts.includes(undefined);
  });
  if (!isComplete) return undefined;
  module.noteBeans(use.user, texts.filter((_, at) => !beans[at]!.isAmbient) as string[]);
  return isAny ? `${module.runtime("implementers")}(${texts.join(", ")})` : texts[0];
}

/** `[Number]`, as the type of a setting. */
export function listText(module: BinderModule, item: keyof typeof PRIMITIVES): string {
  return `[${module.global(PRIMITIVES[item])}]`;
}

function expressionFor(module: BinderModule, use: TypeUse): string | undefined {
  const type = tokenTypeOf(use);
  if (type?.kind === "primitive") return module.global(PRIMITIVES[type.name]);
  if (type?.kind === "global") return module.global(type.name);
  const isSetting = !!use.annotation && isBuiltIn(use.annotation, "Value");
  if (type?.kind === "array") {
    const item = isSetting && type.element.kind === "primitive" ? type.element.name : "string";
    return item === "string" ? module.global("Array") : listText(module, item);
  }
  if (type?.kind === "interface") return interfaceText(module, use, type);
  if (type?.kind !== "class") return undefined;
  // No setting is a bean, so a class of the project is not imported for one.
  return isSetting ? undefined : classText(module, use, type.class);
}

/** Reflection passes a setting of `null` on, so a binder must too where the type allows it. */
function isNullableSetting({ model }: BinderModule, { annotation, node }: TypeUse): boolean {
  if (!annotation || !isBuiltIn(annotation, "Value")) return false;
  const element = ts.findAncestor(node, (at) => ts.isParameter(at) || ts.isClassElement(at));
  const taker = element && ts.isFunctionLike(element) ? element.parameters[0] : element;
  const type = taker && model.checker.getTypeAtLocation(taker);
  return !!type?.isUnion() && type.types.some(({ flags }) => flags & ts.TypeFlags.Null);
}

/** An expression for the type at run time, or `undefined` if it has none that can be named. */
export function typeText(module: BinderModule, use: TypeUse): string | undefined {
  const text = expressionFor(module, use);
  module.typeUses.push(use);
  if (text) module.suppliedTypes.add(use);
  return text && isNullableSetting(module, use) ? `{ orNull: ${text} }` : text;
}

/** Whether an annotation of its own says what the parameter receives. */
export function hasInjector({ annotations }: ParameterModel): boolean {
  return annotations.some(({ definition }) => definition.phase);
}

/**
 * The declared type of each parameter that has no annotation to say what it receives. Unless the
 * reader is a user's injector, a last one with a default gets none, so that it keeps its default.
 */
export function parameterTypeTexts(
  module: BinderModule,
  parameters: readonly ParameterModel[],
  use: Omit<TypeUse, "type" | "node" | "label">,
): (string | undefined)[] {
  const wanted = Math.max(
    requiredCount(parameters),
    parameters.findLastIndex(({ isOptional }) => !isOptional) + 1,
  );
  const isBuiltInReader = (use.annotation?.definition.origin ?? "built-in") === "built-in";
  return parameters.map((parameter) => {
    const { node, label, index } = parameter;
    if (hasInjector(parameter) || !node.type || node.dotDotDotToken) return undefined;
    if (index >= wanted && isBuiltInReader) return undefined;
    const type = module.model.typeIn(use.user, parameter.type);
    const isOfConstructor = !use.annotation && type.kind === "class";
    if (isOfConstructor && isPassedByHand(module.model, use.user, type.class)) return undefined;
    return typeText(module, {
      ...use,
      type,
      node,
      label,
      wants: index < wanted ? use.wants : "any",
    });
  });
}

/** The `types` of a binder: a function, unless all are defined by the time that `user` is. */
export function typesText(
  module: BinderModule,
  user: ClassModel,
  types: readonly (string | undefined)[],
): string {
  const list = `[${types.map((type) => type ?? "undefined").join(", ")}]`;
  return types.every((type) => !type || module.isDefinedBefore(type, user))
    ? list
    : `() => ${list}`;
}

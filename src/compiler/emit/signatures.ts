// The declared types that a binder gives for a constructor, or for what an annotation stands on.
import { findBuiltIn, isBuiltIn } from "../scan/annotations.js";
import { lineageOf } from "../scan/lineage.js";
import type { ClassModel, DeclaredType, Model, ParameterModel } from "../scan/model.js";
import { inheritsUntypedConstructor } from "../wiring/needs.js";
import { argsOf } from "./arity.js";
import { type Code, block, quote } from "./code.js";
import { parameterTypeTexts, typeText, typesText } from "./declared-types.js";
import { lengthOf } from "./members.js";
import type { BinderModule } from "./module.js";
import { type Placed, placedOn } from "./placed.js";
import { typeWantedBy } from "./steps.js";

/** Whether the annotation reads the types of all of its method's parameters. */
function readsParameters({ annotation, member, parameter }: Placed): boolean {
  const wants = typeWantedBy(annotation);
  const takesAll = wants === "bean" || (wants === "any" && !isBuiltIn(annotation, "Value"));
  return !parameter && member?.kind === "method" && takesAll;
}

function typeTexts(module: BinderModule, placed: Placed, user: ClassModel): (string | undefined)[] {
  const { annotation, member, parameter } = placed;
  const wants = typeWantedBy(annotation);
  const element = parameter ?? member;
  if (!wants || !element) return [];
  const use = { user, wants, annotation };
  if (readsParameters(placed)) return parameterTypeTexts(module, member!.parameters, use);
  const type = element.type && module.model.typeIn(user, element.type);
  return [typeText(module, { ...use, type, node: annotation.node, label: element.label })];
}

/** The properties that give the declared types of what an annotation stands on. */
export function signatureCode(module: BinderModule, placed: Placed): string[] {
  const { owner, member } = placed;
  const types = typeTexts(module, placed, owner);
  if (!types.some(Boolean)) return [];
  const hasLength =
    readsParameters(placed) && member!.otherDecorators.length === 0 && member!.key === "string";
  return [
    `types: ${typesText(module, owner, types)}`,
    ...(hasLength ? [`length: ${lengthOf(member!.parameters)}`] : []),
  ];
}

function differIn(
  model: Model,
  subclass: ClassModel,
  types: (DeclaredType | undefined)[],
): boolean {
  return types.some((type) => type && model.typeIn(subclass, type) !== type);
}

/** The parameters of the constructor that the class inherits, unless the base's binder says it all. */
function inheritedParameters(model: Model, type: ClassModel): readonly ParameterModel[] {
  if (!type.base || type.constructorParameters) return [];
  const lineage = lineageOf(type);
  const declarer = lineage.findLast((one) => one.constructorParameters ?? argsOf(one));
  const parameters = (declarer && !argsOf(declarer) && declarer.constructorParameters) || [];
  const types = parameters.map((parameter) => parameter.type);
  return differIn(model, type, types) || inheritsUntypedConstructor(model, type) ? parameters : [];
}

/** The annotations of generic base classes whose declared types the class's type arguments fill. */
function inheritedPlaces(model: Model, type: ClassModel): Placed[] {
  return lineageOf(type)
    .filter((base) => base !== type && base.node.typeParameters)
    .flatMap(placedOn)
    .filter((placed) => {
      const { annotation, member, parameter } = placed;
      if (!typeWantedBy(annotation) || member?.key === "computed") return false;
      const elements = readsParameters(placed) ? member!.parameters : [parameter ?? member];
      const types = elements.map((element) => element?.type);
      return differIn(model, type, types);
    });
}

/** Whether the class gives other types to what it inherits than its base's binder has. */
export function fillsInheritedTypes(model: Model, type: ClassModel): boolean {
  return inheritedParameters(model, type).length + inheritedPlaces(model, type).length > 0;
}

function constructorTypes(
  module: BinderModule,
  user: ClassModel,
  parameters: readonly ParameterModel[],
): (string | undefined)[] {
  // A factory or a wiring file may be what constructs a class that is no `@Bean`.
  const isOptional =
    !findBuiltIn(user, "Bean") || !!argsOf(user) || user.otherDecorators.length > 0;
  return parameterTypeTexts(module, parameters, { user, wants: "bean", isOptional });
}

/** The `parameters` of a binder. */
export function parametersCode(module: BinderModule, type: ClassModel): Code {
  const parameters = type.constructorParameters;
  const args = argsOf(type);
  if (!parameters || (args && args !== "unknown")) return [];
  const types = constructorTypes(module, type, parameters);
  if (!types.some(Boolean)) return [];
  const text = typesText(module, type, types);
  return [`parameters: { types: ${text}, length: ${lengthOf(parameters)} },`];
}

/** The `inherited` of a binder. */
export function inheritedCode(module: BinderModule, type: ClassModel): Code {
  const parameters = inheritedParameters(module.model, type);
  const ofConstructor = parameters.length > 0 ? [constructorTypes(module, type, parameters)] : [];
  const rows = [
    ...ofConstructor.map((types) => `{ types: ${typesText(module, type, types)} },`),
    ...inheritedPlaces(module.model, type).map((placed) => {
      const { member, parameter } = placed;
      const parts = [
        ...(member ? [`member: ${quote(member.name)}`] : []),
        ...(parameter ? [`parameter: ${parameter.index}`] : []),
        `types: ${typesText(module, type, typeTexts(module, placed, type))}`,
      ];
      return `{ ${parts.join(", ")} },`;
    }),
  ];
  return rows.length > 0 ? block("inherited: [", rows, "],") : [];
}

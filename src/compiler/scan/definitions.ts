import { ts } from "ts-morph";
import type { Target } from "../../core/annotation/decorator-types.js";
import { PHASES } from "../../core/annotation/injector.js";
import { isBuiltIn } from "./annotations.js";
import { BUILT_INS, EVENT_TRAITS, type Traits, VALUE_TRAITS } from "./built-ins.js";
import type { DefinitionModel } from "./model.js";
import type { Scanner } from "./scanner.js";
import { declaredName } from "./syntax.js";
import { type Value, isAbsent, isOff, isOn, itemsOf, textOf, textsOf } from "./value.js";

const DEFINING = ["defineAnnotation", "defineValue", "defineEvent", "defineInterceptor"] as const;

const PLAIN = {
  call: undefined,
  options: new Map<string, Value>(),
  hasAllOptions: true,
  target: undefined,
  retention: "runtime",
  inherited: false,
  repeatable: false,
  documented: false,
  positional: ["value"],
  phase: undefined,
  describesBean: false,
} as const;

function phaseOf(injector: Value | undefined): DefinitionModel["phase"] {
  if (isAbsent(injector)) return undefined;
  if (injector?.kind !== "object") return "unknown";
  const phase = injector.properties.get("phase");
  return isAbsent(phase) ? "beans" : (PHASES.find((one) => one === textOf(phase)) ?? "unknown");
}

/** An annotation with an `EventType` among its meta-annotations listens, and a computed one may. */
function phaseFromMeta(meta: Value | undefined): DefinitionModel["phase"] {
  const items = itemsOf(meta);
  if (items.some((one) => one.kind === "annotation" && isBuiltIn(one.annotation, "EventType"))) {
    return "events";
  }
  return items.some(({ kind }) => kind === "computed") ? "unknown" : undefined;
}

function traitsFrom(options: ReadonlyMap<string, Value>): Traits {
  const retention = textOf(options.get("retention"));
  return {
    target: textsOf(options.get("target")) as Target[] | undefined,
    retention: retention === "class" || retention === "source" ? retention : "runtime",
    inherited: isOn(options.get("inherited")),
    repeatable: !isOff(options.get("repeatable")),
    documented: isOn(options.get("documented")),
    positional: textsOf(options.get("positional")) ?? PLAIN.positional,
    phase: phaseOf(options.get("inject")) ?? phaseFromMeta(options.get("meta")),
  };
}

/** The definition of one of Beanwire's own annotations, if that is what is declared. */
export function builtInDefinition(
  { symbols }: Scanner,
  declaration: ts.Declaration,
): DefinitionModel | undefined {
  if (!ts.isVariableDeclaration(declaration) && !ts.isFunctionDeclaration(declaration)) return;
  const name = declaredName(declaration) ?? "";
  const traits = BUILT_INS.get(name);
  if (!traits || symbols.packageOf(declaration) !== "beanwire") return undefined;
  return { ...PLAIN, ...traits, origin: "built-in", name, declaration };
}

/** The definition that `defineValue` would make of the options. */
export function valueDefinition(
  name: string,
  declaration: ts.Declaration,
  options: ReadonlyMap<string, Value>,
): DefinitionModel {
  return { ...PLAIN, ...VALUE_TRAITS, origin: "defineValue", name, declaration, options };
}

/** The definition that the call makes, if it calls `defineAnnotation` or one of its kin. */
export function definedBy(
  scanner: Scanner,
  declaration: ts.Declaration,
  call: ts.CallExpression,
): DefinitionModel | undefined {
  const callee = scanner.symbols.nameIn("beanwire", call.expression);
  const origin = DEFINING.find((one) => one === callee);
  if (!origin) return undefined;
  const [given, object] = call.arguments.map((argument) => scanner.evaluate(argument));
  const name = textOf(given) ?? declaredName(declaration) ?? "(anonymous)";
  const options = object?.kind === "object" ? object.properties : PLAIN.options;
  const hasAllOptions = isAbsent(object) || object?.kind === "object";
  const traits = {
    defineValue: VALUE_TRAITS,
    defineEvent: EVENT_TRAITS,
    defineInterceptor: { ...traitsFrom(options), target: ["method" as const], phase: undefined },
    defineAnnotation: hasAllOptions ? traitsFrom(options) : { phase: "unknown" as const },
  }[origin];
  return { ...PLAIN, ...traits, origin, name, declaration, call, options, hasAllOptions };
}

/** The definition of a variable that is known to hold an annotation by its type alone. */
export function declaredDefinition(
  { checker, symbols }: Scanner,
  declaration: ts.VariableDeclaration,
): DefinitionModel | undefined {
  const type = checker.getTypeAtLocation(declaration);
  const brand = type.getProperty("~members");
  if (symbols.packageOf(brand?.declarations?.[0]) !== "beanwire") return undefined;
  const name = declaration.name.getText();
  return {
    ...PLAIN,
    origin: "declared",
    name,
    declaration,
    hasAllOptions: false,
    phase: "unknown",
    describesBean: !!type.getProperty("create"),
  };
}

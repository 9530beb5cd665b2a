// Registrations that are not made on a container itself: through wiring files, tsyringe's
// decorators, the user's own, and objects of another type.
import { ts } from "ts-morph";
import { findBuiltIn } from "../scan/annotations.js";
import type { Model } from "../scan/model.js";
import { type Value, itemsOf } from "../scan/value.js";
import type { MethodCall } from "./containers.js";
import { OPAQUE, PROVIDER_KEYS } from "./providers.js";
import type { Registry } from "./registry.js";
import { tokenOf } from "./tokens.js";

function looksLikeProvider({ checker }: Model, given: Value | undefined): boolean {
  if (given?.kind === "object") return PROVIDER_KEYS.some((key) => given.properties.has(key));
  const type = given?.kind === "computed" ? checker.getTypeAtLocation(given.node) : undefined;
  const parts = type?.isUnion() ? type.types : type ? [type] : [];
  return parts.some((part) => PROVIDER_KEYS.some((key) => part.getProperty(key)));
}

function isVagueValue({ checker }: Model, { kind, node }: Value): boolean {
  return kind === "computed" && checker.getTypeAtLocation(node).getCallSignatures().length === 0;
}

/** Many things have a `register`. One of another type is a container only if it is used as one. */
export function readOtherMethod(
  model: Model,
  registry: Registry,
  { call }: MethodCall,
  isUntyped: boolean,
): void {
  const [first, second] = call.arguments.map((argument) => model.evaluate(argument));
  if (!first) return;
  const isVague = isUntyped && (!second || isVagueValue(model, second));
  const isNamed = isVague && tokenOf(first) && (!!second || first.kind === "class");
  if (isNamed || looksLikeProvider(model, second)) registry.add(first, () => OPAQUE);
  else if (isVague) registry.hasUnclearCall = true;
  if (first.kind !== "class" || second) return;
  const declaration = model.symbols.symbolOf(call.expression)?.declarations?.[0];
  // An interface of the program's own may be a view of a container.
  if (!isUntyped && !(declaration && ts.isTypeElement(declaration) && model.isOwn(declaration))) {
    return;
  }
  for (const token of itemsOf(findBuiltIn(first.class, "Bean")?.members.get("as"))) {
    registry.add(token, () => OPAQUE);
  }
  registry.selfRegistered.add(first.class);
}

function readWiringFile(model: Model, registry: Registry, call: ts.CallExpression): void {
  const given = call.arguments[2];
  const options = given && model.evaluate(given);
  const valuesOf = (name: string): readonly Value[] | undefined => {
    if (options?.kind !== "object") return undefined;
    const map = options.properties.get(name);
    return !map ? [] : map.kind === "object" ? [...map.properties.values()] : undefined;
  };
  const [tokens, classes] = [valuesOf("tokens"), valuesOf("classes")];
  registry.noteBlindSpot(call.expression, "wiring-file", tokens && ["string"]);
  for (const token of tokens ?? []) registry.add(token, () => OPAQUE);
  const named = classes?.flatMap((one) => (one.kind === "class" ? one.class : model.classes));
  for (const one of named ?? model.classes) registry.inWiringFiles.add(one);
}

/** Reads a call of a function, where that is one which registers. */
export function readFunctionCall(model: Model, registry: Registry, call: ts.CallExpression): void {
  const name = model.symbols.nameIn("beanwire", call.expression);
  if (name === "loadBeans" || name === "loadBeansFile") readWiringFile(model, registry, call);
  else if (name === "scopePerRequest") registry.hasRequestScopes = true;
  else if (name === "Bean") {
    const use = model.evaluate(call);
    if (use.kind !== "annotation") return;
    if (!use.annotation.hasAllMembers) registry.noteBlindSpot(call, "computed-options");
    if (ts.isDecorator(call.parent)) return;
    // It is inside a decorator of the user's own.
    for (const token of itemsOf(use.annotation.members.get("as"))) {
      registry.add(token, () => OPAQUE);
    }
  } else if (model.symbols.nameIn("tsyringe", call.expression) === "registry") {
    for (const item of itemsOf(call.arguments[0] && model.evaluate(call.arguments[0]))) {
      const token = item.kind === "object" ? item.properties.get("token") : undefined;
      if (token) registry.add(token, () => OPAQUE);
      else registry.noteBlindSpot(item.node, "computed-token");
    }
  }
}

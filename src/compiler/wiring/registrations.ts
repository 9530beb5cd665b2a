// Reads the calls through which a program tells its containers what to provide.
import { ts } from "ts-morph";
import { findBuiltIn } from "../scan/annotations.js";
import type { AnnotationModel, Model } from "../scan/model.js";
import { type Value, isAbsent, itemsOf } from "../scan/value.js";
import { OPAQUE, type StaticProvider, registeredProvider } from "./providers.js";
import { Registry } from "./registry.js";
import { classToken, tokenOf } from "./tokens.js";

const REGISTERING = /^(register(Singleton|Instance|Type)?|override)$/;

function readBean(registry: Registry, bean: AnnotationModel, provider: StaticProvider): void {
  if (bean.isCalled && !bean.hasAllMembers) registry.openAll();
  for (const token of itemsOf(bean.members.get("as"))) registry.add(token, () => provider);
}

function mayHaveParent({ checker }: Model, options: Value | undefined): boolean {
  if (!options || isAbsent(options)) return false;
  if (options.kind === "object") return options.properties.has("parent");
  const type = checker.getTypeAtLocation(options.node).getNonNullableType();
  return !(type.flags & ts.TypeFlags.Object) || !!type.getProperty("parent");
}

function readConstruction(model: Model, registry: Registry, call: ts.NewExpression): void {
  if (model.symbols.nameIn("beanwire", call.expression) !== "Container") return;
  registry.containers++;
  const options = call.arguments?.[0];
  if (mayHaveParent(model, options && model.evaluate(options))) registry.openAll();
}

function readRegistration(
  model: Model,
  registry: Registry,
  call: ts.CallExpression,
  method: string,
): void {
  const [first, second] = call.arguments.map((argument) => model.evaluate(argument));
  if (!first) return;
  const declaration = model.symbols.symbolOf(call.expression)?.declarations?.[0];
  const library = model.symbols.packageOf(declaration);
  if (library !== "beanwire") {
    // An object of some other type may yet be a container, or pass the token on to one.
    if (library === "tsyringe" || !declaration || tokenOf(first)) registry.add(first, () => OPAQUE);
  } else if (method === "override") {
    registry.overridden.add(tokenOf(first)?.key);
  } else if (second || tokenOf(first) || ts.isSpreadElement(first.node)) {
    registry.add(first, (token) => ({ ...registeredProvider(token, second), call }));
  } else {
    // Its own decorators still decide how it is built.
    registry.hasUnnamedClass = true;
  }
}

function readWiringFile(model: Model, registry: Registry, given: ts.Expression | undefined): void {
  const options = given && model.evaluate(given);
  const valuesOf = (name: string): (Value | undefined)[] => {
    if (options?.kind !== "object") return [undefined];
    const map = options.properties.get(name);
    return !map ? [] : map.kind === "object" ? [...map.properties.values()] : [undefined];
  };
  registry.openKinds.add("string");
  for (const token of valuesOf("tokens")) registry.add(token, () => OPAQUE);
  const classes = valuesOf("classes").flatMap((one) =>
    one?.kind === "class" ? one.class : model.classes,
  );
  for (const one of classes) registry.configured.add(one);
}

function readFunctionCall(model: Model, registry: Registry, call: ts.CallExpression): void {
  const name = model.symbols.nameIn("beanwire", call.expression);
  if (name === "loadBeans" || name === "loadBeansFile") {
    readWiringFile(model, registry, call.arguments[2]);
  } else if (name === "Bean" && !ts.isDecorator(call.parent)) {
    // It is inside a decorator of the user's own.
    const use = model.evaluate(call);
    if (use.kind === "annotation") readBean(registry, use.annotation, OPAQUE);
  } else if (model.symbols.nameIn("tsyringe", call.expression) === "registry") {
    for (const item of itemsOf(call.arguments[0] && model.evaluate(call.arguments[0]))) {
      registry.add(item.kind === "object" ? item.properties.get("token") : undefined, () => OPAQUE);
    }
  }
}

function readCall(model: Model, registry: Registry, call: ts.CallExpression): void {
  if (!ts.isPropertyAccessExpression(call.expression)) {
    return readFunctionCall(model, registry, call);
  }
  const { name, expression: holder } = call.expression;
  if (REGISTERING.test(name.text)) return readRegistration(model, registry, call, name.text);
  // `container.register.bind(container)` and the like.
  if (ts.isPropertyAccessExpression(holder) && holder.name.text === "register") registry.openAll();
  // Only a namespace holds functions of a package. Asking about any other holder would cost its type.
  const flags = ts.isIdentifier(holder) ? (model.symbols.symbolOf(holder)?.flags ?? 0) : 0;
  if (flags & ts.SymbolFlags.ValueModule) readFunctionCall(model, registry, call);
}

/** Every registration that the source shows. */
export function readRegistrations(model: Model): Registry {
  const registry = new Registry(model.checker);
  for (const owner of model.classes) {
    const bean = findBuiltIn(owner, "Bean");
    if (bean) {
      readBean(registry, bean, { kind: "alias", target: classToken(owner), scope: "transient" });
    }
  }
  for (const call of model.calls) {
    if (ts.isNewExpression(call)) readConstruction(model, registry, call);
    else readCall(model, registry, call);
  }
  return registry;
}

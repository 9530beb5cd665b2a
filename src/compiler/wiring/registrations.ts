// Reads the calls through which a program tells its containers what to provide.
import { ts } from "ts-morph";
import type { Model } from "../scan/model.js";
import { type Value, isAbsent } from "../scan/value.js";
import { type MethodCall, methodCallOf } from "./containers.js";
import { enclosingCode, isConditional } from "./control-flow.js";
import { readFunctionCall, readOtherMethod } from "./indirect-registrations.js";
import { Installer, noteSelfRegistration, readOffers } from "./modules.js";
import { OPAQUE, type Site, registeredAt, registeredProvider } from "./providers.js";
import { Registry } from "./registry.js";
import { tokenOf } from "./tokens.js";

const REGISTERING = [
  "register",
  "registerSingleton",
  "registerInstance",
  "registerType",
  "override",
  "install",
  "unregister",
];

interface Reader {
  readonly model: Model;
  readonly registry: Registry;
  readonly installer: Installer;
}

function mayHaveParent({ checker }: Model, options: Value): boolean {
  if (isAbsent(options)) return false;
  if (options.kind === "object") return options.properties.has("parent");
  const type = checker.getTypeAtLocation(options.node).getNonNullableType();
  return !(type.flags & ts.TypeFlags.Object) || !!type.getProperty("parent");
}

function readConstruction({ model, registry }: Reader, call: ts.NewExpression): void {
  const container = registry.containers.of(call);
  if (container.kind !== "root") return;
  registry.roots.push(container);
  const options = call.arguments?.[0];
  if (options && mayHaveParent(model, model.evaluate(options))) {
    registry.noteBlindSpot(options, "parent-container");
  }
}

/** The provider once for each class that `{ useClass: test ? A : B }` may name. */
function providersIn({ lists }: Registry, given: Value): Value[] {
  return lists.alternativesOf(given).flatMap((provider) => {
    const type = provider.kind === "object" && provider.properties.get("useClass");
    if (!type) return provider;
    return lists.alternativesOf(type).map((one) => ({
      ...provider,
      properties: new Map([...provider.properties, ["useClass", one]]),
    }));
  });
}

function readRegister({ model, registry }: Reader, site: Site): void {
  const [first, second] = site.call.arguments.map((argument) => model.evaluate(argument));
  const tokens = first ? registry.lists.alternativesOf(first) : [];
  const providers = second ? providersIn(registry, second) : [undefined];
  if (tokens.length > 1 || providers.length > 1) site = { ...site, isConditional: true };
  for (const value of tokens) {
    if (value.kind === "computed" && !second && !ts.isSpreadElement(value.node)) {
      // Its own decorators still decide how it is built.
      registry.noteBlindSpot(value.node, "computed-class", []);
      continue;
    }
    for (const given of providers) {
      registry.add(value, (token) => {
        const provider = registeredProvider(token, given);
        if (given && given.kind !== "computed" && !isAbsent(given)) {
          registry.writtenProviders.push({ token, given, provider });
        }
        const mayBeItself =
          provider.kind === "class" ? provider.class === token.key : provider.kind === "opaque";
        if (token.kind === "class" && mayBeItself) {
          noteSelfRegistration(registry, token.key, site, provider);
        }
        return registeredAt(provider, site);
      });
    }
  }
}

function readOwnMethod(reader: Reader, { call, method, receiver }: MethodCall): void {
  const { model, registry, installer } = reader;
  if (method === "override" || method === "unregister") {
    const [token] = registry.lists.itemsIn(call.arguments.slice(0, 1));
    const key = tokenOf(token)?.key;
    (method === "override" ? registry.overridden : registry.removed).add(key);
    if (method === "unregister" && !model.isTest(call)) registry.removedInProgram.add(key);
    return;
  }
  const site = {
    call,
    container: registry.containers.of(receiver),
    code: enclosingCode(call),
    isConditional: isConditional(call),
    isInTest: model.isTest(call),
    profiles: [],
  };
  if (method !== "install") return readRegister(reader, site);
  for (const given of registry.lists.itemsIn(call.arguments)) {
    const modules = registry.lists.alternativesOf(given);
    const at = modules.length > 1 ? { ...site, isConditional: true } : site;
    for (const module of modules) installer.install(module, at);
  }
}

function readCall(reader: Reader, call: ts.CallExpression): void {
  const { model, registry } = reader;
  const { parent } = call;
  if (ts.isDecorator(parent) && (!ts.isClassLike(parent.parent) || !call.arguments[0])) return;
  const methodCall = methodCallOf(call);
  if (!methodCall) return readFunctionCall(model, registry, call);
  const { method, receiver } = methodCall;
  if (REGISTERING.includes(method)) {
    const library = registry.containers.libraryOf(methodCall);
    if (library === "beanwire") return readOwnMethod(reader, methodCall);
    if (method === "install" || method === "unregister") return;
    if (library !== "tsyringe") {
      return readOtherMethod(model, registry, methodCall, library === "untyped");
    }
    for (const token of registry.lists.itemsIn(call.arguments.slice(0, 1))) {
      registry.add(token, () => OPAQUE);
    }
    return;
  }
  // `container.register.bind(container)` and the like.
  if (ts.isPropertyAccessExpression(receiver) && REGISTERING.includes(receiver.name.text)) {
    const library = model.symbols.packageOf(model.symbols.symbolOf(receiver)?.declarations?.[0]);
    if (library === "beanwire" || library === "tsyringe") {
      registry.noteBlindSpot(receiver, "computed-token");
    }
  }
  // Only a namespace holds functions of a package. Asking about any other holder would cost its type.
  const flags = ts.isIdentifier(receiver) ? (model.symbols.symbolOf(receiver)?.flags ?? 0) : 0;
  if (flags & ts.SymbolFlags.ValueModule) readFunctionCall(model, registry, call);
}

/** The calls in the order in which they run within a function: a chain's innermost first. */
function inRunningOrder(model: Model): (ts.CallExpression | ts.NewExpression)[] {
  const ranks = new Map(model.files.map((file, at) => [file, at]));
  const ranked = model.calls.map((call) => {
    // A test comes last, so that what it installs does not hide what the program does.
    const rank = ranks.get(call.getSourceFile())! + (model.isTest(call) ? ranks.size : 0);
    return { call, rank };
  });
  return ranked.sort((a, b) => a.rank - b.rank || a.call.end - b.call.end).map(({ call }) => call);
}

/** Every registration that the source shows. */
export function readRegistrations(model: Model): Registry {
  const registry = new Registry(model);
  const reader = { model, registry, installer: new Installer(model, registry) };
  for (const call of inRunningOrder(model)) {
    if (ts.isNewExpression(call)) readConstruction(reader, call);
    else readCall(reader, call);
  }
  readOffers(model, registry);
  return registry;
}

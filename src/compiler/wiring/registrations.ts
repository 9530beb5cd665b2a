// Reads the calls through which a program tells its containers what to provide.
import { ts } from "ts-morph";
import { findBuiltIn } from "../scan/annotations.js";
import type { Model } from "../scan/model.js";
import { type Value, isAbsent, itemsOf } from "../scan/value.js";
import { type MethodCall, methodCallOf } from "./containers.js";
import { enclosingCode, isConditional } from "./control-flow.js";
import { alternativesOf, itemsIn } from "./lists.js";
import { Installer, enlist, readOffers } from "./modules.js";
import { OPAQUE, PROVIDER_KEYS, type Site, registeredProvider } from "./providers.js";
import { Registry } from "./registry.js";
import { tokenOf } from "./tokens.js";

const REGISTERING = /^(register(Singleton|Instance|Type)?|override|install|unregister)$/;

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
    registry.open(options, "parent-container");
  }
}

/** The provider once for each class that `{ useClass: test ? A : B }` may name. */
function providersIn(model: Model, given: Value): Value[] {
  return alternativesOf(model, given).flatMap((provider) => {
    const type = provider.kind === "object" && provider.properties.get("useClass");
    if (!type) return provider;
    return alternativesOf(model, type).map((one) => ({
      ...provider,
      properties: new Map([...provider.properties, ["useClass", one]]),
    }));
  });
}

function readRegister({ model, registry }: Reader, site: Site): void {
  const [first, second] = site.call.arguments.map((argument) => model.evaluate(argument));
  const tokens = first ? alternativesOf(model, first) : [];
  const providers = second ? providersIn(model, second) : [undefined];
  if (tokens.length > 1 || providers.length > 1) site = { ...site, isConditional: true };
  for (const value of tokens) {
    if (value.kind === "computed" && !second && !ts.isSpreadElement(value.node)) {
      // Its own decorators still decide how it is built.
      registry.open(value.node, "computed-class", []);
      continue;
    }
    for (const given of providers) {
      registry.add(value, (token) => {
        const provider = registeredProvider(token, given);
        const mayBeItself =
          provider.kind === "class" ? provider.class === token.key : provider.kind === "opaque";
        if (token.kind === "class" && mayBeItself) enlist(model, registry, token.key, site);
        return { ...provider, site };
      });
    }
  }
}

function readOwnMethod(reader: Reader, { call, method, receiver }: MethodCall): void {
  const { model, registry, installer } = reader;
  if (method === "override" || method === "unregister") {
    const [token] = itemsIn(model, call.arguments.slice(0, 1));
    (method === "override" ? registry.overridden : registry.removed).add(tokenOf(token)?.key);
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
  for (const given of itemsIn(model, call.arguments)) {
    const modules = alternativesOf(model, given);
    const at = modules.length > 1 ? { ...site, isConditional: true } : site;
    for (const module of modules) installer.install(module, at);
  }
}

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
function readOtherMethod(
  { model, registry }: Reader,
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
  if (!isUntyped && !(declaration && ts.isTypeElement(declaration) && model.isOwn(declaration)))
    return;
  for (const token of itemsOf(findBuiltIn(first.class, "Bean")?.members.get("as"))) {
    registry.add(token, () => OPAQUE);
  }
  registry.enlisted.add(first.class);
}

function readWiringFile({ model, registry }: Reader, call: ts.CallExpression): void {
  const given = call.arguments[2];
  const options = given && model.evaluate(given);
  const valuesOf = (name: string): readonly Value[] | undefined => {
    if (options?.kind !== "object") return undefined;
    const map = options.properties.get(name);
    return !map ? [] : map.kind === "object" ? [...map.properties.values()] : undefined;
  };
  const [tokens, classes] = [valuesOf("tokens"), valuesOf("classes")];
  registry.open(call.expression, "wiring-file", tokens && ["string"]);
  for (const token of tokens ?? []) registry.add(token, () => OPAQUE);
  const named = classes?.flatMap((one) => (one.kind === "class" ? one.class : model.classes));
  for (const one of named ?? model.classes) registry.configured.add(one);
}

function readFunctionCall(reader: Reader, call: ts.CallExpression): void {
  const { model, registry } = reader;
  const name = model.symbols.nameIn("beanwire", call.expression);
  if (name === "loadBeans" || name === "loadBeansFile") readWiringFile(reader, call);
  else if (name === "scopePerRequest") registry.hasRequestScopes = true;
  else if (name === "Bean") {
    const use = model.evaluate(call);
    if (use.kind !== "annotation") return;
    if (!use.annotation.hasAllMembers) registry.open(call, "computed-options");
    if (ts.isDecorator(call.parent)) return;
    // It is inside a decorator of the user's own.
    for (const token of itemsOf(use.annotation.members.get("as")))
      registry.add(token, () => OPAQUE);
  } else if (model.symbols.nameIn("tsyringe", call.expression) === "registry") {
    for (const item of itemsOf(call.arguments[0] && model.evaluate(call.arguments[0]))) {
      const token = item.kind === "object" ? item.properties.get("token") : undefined;
      if (token) registry.add(token, () => OPAQUE);
      else registry.open(item.node, "computed-token");
    }
  }
}

function readCall(reader: Reader, call: ts.CallExpression): void {
  const { model, registry } = reader;
  const { parent } = call;
  if (ts.isDecorator(parent) && (!ts.isClassLike(parent.parent) || !call.arguments[0])) return;
  const onto = methodCallOf(call);
  if (!onto) return readFunctionCall(reader, call);
  const { method, receiver } = onto;
  if (REGISTERING.test(method)) {
    const library = registry.containers.libraryOf(onto);
    if (library === "beanwire") return readOwnMethod(reader, onto);
    if (method === "install" || method === "unregister") return;
    if (library !== "tsyringe") return readOtherMethod(reader, onto, library === "untyped");
    for (const token of itemsIn(model, call.arguments.slice(0, 1)))
      registry.add(token, () => OPAQUE);
    return;
  }
  // `container.register.bind(container)` and the like.
  if (ts.isPropertyAccessExpression(receiver) && REGISTERING.test(receiver.name.text)) {
    const library = model.symbols.packageOf(model.symbols.symbolOf(receiver)?.declarations?.[0]);
    if (library === "beanwire" || library === "tsyringe") registry.open(receiver, "computed-token");
  }
  // Only a namespace holds functions of a package. Asking about any other holder would cost its type.
  const flags = ts.isIdentifier(receiver) ? (model.symbols.symbolOf(receiver)?.flags ?? 0) : 0;
  if (flags & ts.SymbolFlags.ValueModule) readFunctionCall(reader, call);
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

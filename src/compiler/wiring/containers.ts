// Which container a call is made on, as far as constants and chains of calls show it.
import { ts } from "ts-morph";
import { memoized } from "../scan/memo.js";
import type { Model } from "../scan/model.js";
import { argumentFor } from "../scan/references.js";
import { hasModifier, unwrap } from "../scan/syntax.js";
import { type Value, isAbsent, isOn, textsOf } from "../scan/value.js";
import { enclosingCode, resultsOf } from "./control-flow.js";

/** A container, known by the place that makes it or, failing that, by the name that holds it. */
export interface StaticContainer {
  readonly node: ts.Node;
  readonly kind: "root" | "scope" | "unknown";
  /** The container that a scope is made from. */
  readonly parent?: StaticContainer;
  /** A root's profiles; `undefined` if they are computed. */
  readonly profiles?: readonly string[] | undefined;
  readonly isStrict?: boolean;
  /** Its options have a `strict` that is computed. */
  readonly mayBeStrict?: boolean;
}

/** A call of a method, and the object that it is made on. */
export interface MethodCall {
  readonly call: ts.CallExpression;
  readonly method: string;
  readonly receiver: ts.Expression;
}

const CHAINING = ["register", "install", "override"];
const MAX_DEPTH = 50;
const UNKNOWN = { kind: "unknown" } as const;

/** The call as that of a method, if it is one. */
export function methodCallOf(call: ts.Node): MethodCall | undefined {
  if (!ts.isCallExpression(call)) return;
  const callee = call.expression;
  if (ts.isPropertyAccessExpression(callee)) {
    return { call, method: callee.name.text, receiver: callee.expression };
  }
  if (!ts.isElementAccessExpression(callee) || !ts.isStringLiteralLike(callee.argumentExpression)) {
    return;
  }
  return { call, method: callee.argumentExpression.text, receiver: callee.expression };
}

/** What the call is made on, if it is one that gives its container back. */
function chainedTo(call: ts.Node): ts.Expression | undefined {
  const link = methodCallOf(call);
  return link && CHAINING.includes(link.method) ? link.receiver : undefined;
}

/** The expression that a chain of registrations starts with. */
function startOfChain(expression: ts.Expression): ts.Expression {
  let start = unwrap(expression);
  for (let link = chainedTo(start); link; link = chainedTo(start)) start = unwrap(link);
  return start;
}

function onlyResultOf(declaration: ts.Node | undefined): ts.Expression | undefined {
  const held = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  const callee = held || declaration;
  const hasBody = callee && ts.isFunctionLike(callee) && "body" in callee;
  const [only, other] = hasBody ? resultsOf(callee) : [];
  return other ? undefined : only;
}

/** Options that are only passed on have an optional `strict`, which says nothing. */
function hasStrict({ checker }: Model, { node }: Value): boolean {
  const strict = checker.getTypeAtLocation(node).getProperty("strict");
  return !!strict && !(strict.flags & ts.SymbolFlags.Optional);
}

/** Tells the containers of a program apart. */
export class Containers {
  readonly #model: Model;
  readonly #known = new Map<ts.Node, StaticContainer>();

  constructor(model: Model) {
    this.#model = model;
  }

  /** The container that the expression gives. */
  of(expression: ts.Expression, depth = 0): StaticContainer {
    // Each link of a long chain would otherwise walk the whole of it.
    const link = chainedTo(expression);
    const before = link && this.#known.get(link);
    const found = this.#known.get(expression) ?? before ?? this.#follow(expression, depth);
    let at: ts.Expression | undefined = expression;
    for (; at && !this.#known.has(at); at = chainedTo(at)) this.#known.set(at, found);
    return found;
  }

  /** The package that declares the method; `untyped` if nothing does. */
  libraryOf({ call, receiver }: MethodCall): string | undefined {
    if (this.of(receiver).kind === "root") return "beanwire";
    const { symbols } = this.#model;
    const declaration = symbols.symbolOf(call.expression)?.declarations?.[0];
    if (declaration) return symbols.packageOf(declaration);
    const type = this.#model.checker.getTypeAtLocation(startOfChain(receiver));
    // `(container as any).register(…)`.
    const library = symbols.packageOf(type.getSymbol()?.declarations?.[0]);
    return library === "beanwire" || library === "tsyringe" ? library : "untyped";
  }

  /** The expression that the node takes its container from, or makes a scope of. */
  #sourceOf(node: ts.Expression): ts.Expression | undefined {
    const { symbols } = this.#model;
    if (ts.isAwaitExpression(node)) return node.expression;
    const methodCall = methodCallOf(node);
    if (methodCall) return methodCall.method === "createScope" ? methodCall.receiver : undefined;
    if (ts.isCallExpression(node)) {
      const result = onlyResultOf(symbols.symbolOf(node.expression)?.valueDeclaration);
      const returned = result && symbols.symbolOf(startOfChain(result))?.valueDeclaration;
      // A function that gives back its parameter gives each caller that caller's container.
      const isOwn =
        returned && ts.isParameter(returned) && returned.parent === enclosingCode(result);
      const isKept = isOwn && !this.#model.references.isAssigned(returned);
      return (isKept && argumentFor(returned, node)) || result;
    }
    const declaration = !ts.isNewExpression(node) && symbols.symbolOf(node)?.valueDeclaration;
    if (declaration && ts.isPropertyDeclaration(declaration)) {
      return this.#isFixedField(declaration) ? declaration.initializer : undefined;
    }
    const isFixed =
      declaration &&
      ts.isVariableDeclaration(declaration) &&
      ts.getCombinedNodeFlags(declaration) & (ts.NodeFlags.Const | ts.NodeFlags.Using);
    return isFixed ? declaration.initializer : undefined;
  }

  /** A constructor may assign a `readonly` field again, and a subclass may declare it again. */
  readonly #isFixedField = memoized((field: ts.PropertyDeclaration): boolean => {
    const { references } = this.#model;
    if (!hasModifier(field, ts.ModifierFlags.Readonly) || !field.initializer) return false;
    return !references.isAssigned(field) && !references.isOverridden(field);
  });

  #follow(expression: ts.Expression, depth: number): StaticContainer {
    const node = startOfChain(expression);
    if (depth > MAX_DEPTH) return { node, kind: "unknown" };
    if (node !== expression) return this.of(node, depth + 1);
    if (ts.isNewExpression(node)) return this.#made(node);
    const source = this.#sourceOf(node);
    if (source) {
      const container = this.of(source, depth + 1);
      return methodCallOf(node) ? { node, kind: "scope", parent: container } : container;
    }
    const declaration =
      !ts.isCallExpression(node) && this.#model.symbols.symbolOf(node)?.valueDeclaration;
    if (!declaration) return { node, kind: "unknown" };
    if (!this.#known.has(declaration)) {
      const app = this.#appOfRequests(declaration);
      const kind = app ? ({ kind: "scope", parent: this.of(app, depth + 1) } as const) : UNKNOWN;
      this.#known.set(declaration, { node: declaration, ...kind });
    }
    return this.#known.get(declaration)!;
  }

  /** For the `scope` of `scopePerRequest(app, (scope) => …)`: that `app`. */
  #appOfRequests(declaration: ts.Node): ts.Expression | undefined {
    if (!ts.isParameter(declaration) || declaration.parent.parameters[0] !== declaration) return;
    const call = declaration.parent.parent;
    if (!ts.isCallExpression(call) || call.arguments[1] !== declaration.parent) return;
    const name = this.#model.symbols.nameIn("beanwire", call.expression);
    return name === "scopePerRequest" ? call.arguments[0] : undefined;
  }

  #made(node: ts.NewExpression): StaticContainer {
    const isOurs = this.#model.symbols.nameIn("beanwire", node.expression) === "Container";
    if (!isOurs) return { node, kind: "unknown" };
    const options = node.arguments?.[0] && this.#model.evaluate(node.arguments[0]);
    if (options?.kind !== "object") {
      return {
        node,
        kind: "root",
        profiles: isAbsent(options) ? [] : undefined,
        mayBeStrict: !!options && hasStrict(this.#model, options),
      };
    }
    const given = options.properties.get("profiles");
    const profiles = isAbsent(given) ? [] : textsOf(given);
    const strict = options.properties.get("strict");
    const mayBeStrict = strict?.kind === "computed";
    return { node, kind: "root", profiles, isStrict: isOn(strict), mayBeStrict };
  }
}

/** The container and those that it is a scope of, itself first. */
export function ancestryOf(container: StaticContainer): StaticContainer[] {
  return [container, ...(container.parent ? ancestryOf(container.parent) : [])];
}

/** The container that all the others of its ancestry are scopes of. */
export function rootOf(container: StaticContainer): StaticContainer {
  return container.parent ? rootOf(container.parent) : container;
}

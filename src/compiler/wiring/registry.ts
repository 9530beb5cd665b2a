import { ts } from "ts-morph";
import { findBuiltIn, isBuiltIn } from "../scan/annotations.js";
import { append } from "../scan/memo.js";
import type { AnnotationModel, ClassModel, Model } from "../scan/model.js";
import { type Value, isAbsent, itemsOf } from "../scan/value.js";
import { OPAQUE, type StaticProvider, registeredProvider } from "./providers.js";
import { type StaticToken, classToken, tokenOf } from "./tokens.js";

const KINDS = ["class", "symbol", "string"] as const;
const REGISTERING = /^(register(Singleton|Instance|Type)?|override)$/;

/** Every registration that the source shows, in whichever container, and where it shows too little. */
export class Registry {
  /** The tokens that have a provider, by key. */
  readonly tokens = new Map<unknown, StaticToken>();
  /** The kinds of token that may be registered in ways that cannot be followed. */
  readonly openKinds = new Set<StaticToken["kind"]>();
  /** Classes that a wiring file may build, with arguments and properties of its own. */
  readonly configured = new Set<ClassModel>();
  /** The keys of the tokens that a test overrides, which leaves the program's wiring as it is. */
  readonly overridden = new Set<unknown>();
  /** How many places make a container. */
  containers = 0;
  readonly #providers = new Map<unknown, StaticProvider[]>();
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
    for (const owner of model.classes) this.#readBean(findBuiltIn(owner, "Bean"), owner);
    for (const call of model.calls) {
      if (ts.isNewExpression(call)) this.#readConstruction(call);
      else if (!ts.isDecorator(call.parent) || ts.isClassLike(call.parent.parent))
        this.#readCall(call);
    }
  }

  /** The providers of a token. */
  providersOf({ key }: StaticToken): readonly StaticProvider[] {
    return this.#providers.get(key) ?? [];
  }

  #add(value: Value | undefined, provide: (token: StaticToken) => StaticProvider): void {
    const token = tokenOf(value);
    if (!token) return this.#openFor(value);
    this.tokens.set(token.key, token);
    append(this.#providers, token.key, provide(token));
  }

  /** A computed token could be any of those that its type allows. */
  #openFor(value?: Value): void {
    if (value?.kind === "global") return;
    const type = value && this.#model.checker.getTypeAtLocation(value.node);
    for (const part of type?.isUnion() ? type.types : [type]) {
      const flags = part?.isIntersection() ? part.types[0]!.flags : (part?.flags ?? 0);
      if (flags & ts.TypeFlags.StringLike) this.openKinds.add("string");
      else if (flags & ts.TypeFlags.ESSymbolLike) this.openKinds.add("symbol");
      else if (part?.getConstructSignatures().length) this.openKinds.add("class");
      else for (const kind of KINDS) this.openKinds.add(kind);
    }
  }

  #readBean(bean: AnnotationModel | undefined, owner?: ClassModel): void {
    if (!bean?.isCalled) return;
    if (!bean.hasAllMembers) this.#openFor();
    const alias = owner && {
      kind: "alias" as const,
      target: classToken(owner),
      scope: "transient" as const,
    };
    for (const name of itemsOf(bean.members.get("as"))) this.#add(name, () => alias ?? OPAQUE);
  }

  #readConstruction({ expression, arguments: args }: ts.NewExpression): void {
    if (this.#model.symbols.nameIn("beanwire", expression) !== "Container") return;
    this.containers++;
    const options = args?.[0] && this.#model.evaluate(args[0]);
    const mayHaveParent =
      options?.kind === "object"
        ? options.properties.has("parent")
        : this.#mayHave(options, "parent");
    if (mayHaveParent) this.#openFor();
  }

  #mayHave(value: Value | undefined, property: string): boolean {
    if (!value || isAbsent(value)) return false;
    const type = this.#model.checker.getTypeAtLocation(value.node).getNonNullableType();
    return !(type.flags & ts.TypeFlags.Object) || !!type.getProperty(property);
  }

  #readCall(call: ts.CallExpression): void {
    const { symbols } = this.#model;
    const callee = call.expression;
    if (ts.isPropertyAccessExpression(callee)) {
      if (REGISTERING.test(callee.name.text)) return this.#readRegistration(call, callee);
      // A method of an object is no function of a package, and finding out would cost its type.
      const holder = ts.isIdentifier(callee.expression) && symbols.symbolOf(callee.expression);
      if (!holder || !(holder.flags & ts.SymbolFlags.ValueModule))
        return this.#readBorrowed(callee);
    }
    const name = symbols.nameIn("beanwire", callee);
    if (name === "loadBeans" || name === "loadBeansFile") return this.#readWiringFile(call);
    if (symbols.nameIn("tsyringe", callee) === "registry") return this.#readTsyringeList(call);
    if (name !== "Bean" || ts.isDecorator(call.parent)) return;
    // `Bean({ as })` inside a decorator of the user's own.
    const use = this.#model.evaluate(call);
    if (use.kind === "annotation" && isBuiltIn(use.annotation, "Bean"))
      this.#readBean(use.annotation);
  }

  /** `container.register.bind(container)` and the like. */
  #readBorrowed({ expression }: ts.PropertyAccessExpression): void {
    if (ts.isPropertyAccessExpression(expression) && expression.name.text === "register")
      this.#openFor();
  }

  #readRegistration(call: ts.CallExpression, callee: ts.PropertyAccessExpression): void {
    const { symbols } = this.#model;
    const [first, second] = call.arguments.map((argument) => this.#model.evaluate(argument));
    const declaration = symbols.symbolOf(callee)?.declarations?.[0];
    const library = symbols.packageOf(declaration);
    const isContainer = library === "beanwire" || library === "tsyringe" || !declaration;
    if (!first || !(tokenOf(first) ?? isContainer)) return;
    if (library !== "beanwire") return this.#add(first, () => OPAQUE);
    if (callee.name.text === "override") return void this.overridden.add(tokenOf(first)?.key);
    // A class registered alone is built as its own decorators say, so which one it is matters not.
    if (!tokenOf(first) && !second && !ts.isSpreadElement(first.node)) return;
    this.#add(first, (token) => ({ ...registeredProvider(token, second), call }));
  }

  #readTsyringeList({ arguments: [list] }: ts.CallExpression): void {
    for (const item of itemsOf(list && this.#model.evaluate(list))) {
      this.#add(item.kind === "object" ? item.properties.get("token") : undefined, () => OPAQUE);
    }
  }

  #readWiringFile({ arguments: args }: ts.CallExpression): void {
    this.openKinds.add("string");
    const options = args[2] && this.#model.evaluate(args[2]);
    const valuesOf = (name: string): Value[] | undefined => {
      if (options?.kind !== "object") return undefined;
      const map = options.properties.get(name);
      return !map ? [] : map.kind === "object" ? [...map.properties.values()] : undefined;
    };
    for (const token of valuesOf("tokens") ?? [undefined]) this.#add(token, () => OPAQUE);
    const classes = valuesOf("classes")?.map((value) =>
      value.kind === "class" ? value.class : undefined,
    );
    const known = classes?.every((one) => one !== undefined) ? classes : this.#model.classes;
    for (const model of known) this.configured.add(model);
  }
}

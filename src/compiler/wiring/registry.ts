import { ts } from "ts-morph";
import { append } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import type { Value } from "../scan/value.js";
import { Containers, type StaticContainer } from "./containers.js";
import { Lists } from "./lists.js";
import type { StaticProvider } from "./providers.js";
import { type StaticToken, tokenOf } from "./tokens.js";

type TokenKind = StaticToken["kind"];

/** Every kind of token. */
export const ALL_KINDS: readonly TokenKind[] = ["class", "symbol", "string"];

/** A place through which tokens may be registered that the source does not name. */
export interface BlindSpot {
  readonly node: ts.Node;
  readonly cause:
    | "computed-token"
    | "computed-class"
    | "computed-options"
    | "computed-module"
    | "library-module"
    | "wiring-file"
    | "parent-container"
    | "shared-container";
  /** The kinds of token that it may register. */
  readonly kinds: readonly TokenKind[];
  /** It is a built library's code, which cannot name the classes and symbols of the project. */
  readonly isOutside?: boolean;
}

/** A provider that takes effect once its `owner` is registered or, as a module, installed. */
export interface Offer {
  readonly token: StaticToken;
  readonly provider: StaticProvider;
  readonly owner: ClassModel;
  /** The token as the owner names it. */
  readonly written: Value;
}

/** A provider as a call of `register` gives it. */
export interface WrittenProvider {
  readonly token: StaticToken;
  readonly given: Value;
  readonly provider: StaticProvider;
}

function kindsOf(type: ts.Type): readonly TokenKind[] {
  if (type.isUnion()) return type.types.flatMap(kindsOf);
  const { flags } = type.isIntersection() ? type.types[0]! : type;
  if (flags & ts.TypeFlags.StringLike) return ["string"];
  if (flags & ts.TypeFlags.ESSymbolLike) return ["symbol"];
  return type.getConstructSignatures().length > 0 ? ["class"] : ALL_KINDS;
}

/** What is registered, in whichever container, and where the source shows too little to tell. */
export class Registry {
  readonly containers: Containers;
  /** The lists that registrations are read from. */
  readonly lists: Lists;
  /** The containers that `new Container` makes. */
  readonly roots: StaticContainer[] = [];
  /** The tokens that have a provider or an offer, by key. */
  readonly tokens = new Map<unknown, StaticToken>();
  /** The classes of the platform that are registered, such as `Document`. */
  readonly globals = new Set<string>();
  readonly blindSpots: BlindSpot[] = [];
  /** The providers that are not computed. */
  readonly writtenProviders: WrittenProvider[] = [];
  /** The classes that are registered under themselves. */
  readonly selfRegistered = new Set<ClassModel>();
  /** The modules that are installed. */
  readonly installed = new Set<ClassModel>();
  /** Where a class that has no `@Module` is installed or imported. */
  readonly nonModules: (Value & { kind: "class" })[] = [];
  /** Classes that a wiring file may build, with arguments and properties of its own. */
  readonly inWiringFiles = new Set<ClassModel>();
  /** The keys of the tokens that a test overrides, which leaves the program's wiring as it is. */
  readonly overridden = new Set<unknown>();
  /** The keys of the tokens that are passed to `unregister`. */
  readonly removed = new Set<unknown>();
  /** Those of them for which that is done outside tests. */
  readonly removedInProgram = new Set<unknown>();
  /** Outside tests, a class or module that the source does not name is registered, which may be any. */
  hasUnnamedClass = false;
  /** `register` is called on something untyped, with arguments that do not show what it is. */
  hasUnclearCall = false;
  /** `scopePerRequest` is called, whose scopes hold the request and the response. */
  hasRequestScopes = false;
  readonly #providers = new Map<unknown, StaticProvider[]>();
  readonly #offers = new Map<unknown, Offer[]>();
  readonly #model: Model;

  constructor(model: Model) {
    this.containers = new Containers(model);
    this.lists = new Lists(model);
    this.#model = model;
  }

  /** The registered providers of a token. Those of one function or file are in their order. */
  providersOf({ key }: StaticToken): readonly StaticProvider[] {
    return this.#providers.get(key) ?? [];
  }

  /** What would provide the token if its owner were registered or installed. */
  offersOf({ key }: StaticToken): readonly Offer[] {
    return this.#offers.get(key) ?? [];
  }

  /** Notes a provider. A computed token could be any of those that its type allows. */
  add(value: Value, provide: (token: StaticToken) => StaticProvider): void {
    const token = tokenOf(value);
    if (token) {
      this.tokens.set(token.key, token);
      append(this.#providers, token.key, provide(token));
    } else if (value.kind === "global") this.globals.add(value.name);
    else this.noteComputedToken(value);
  }

  /** Notes a provider that is not in effect. */
  offer(owner: ClassModel, written: Value, provider: StaticProvider): void {
    const token = tokenOf(written);
    if (!token) return this.add(written, () => provider);
    this.tokens.set(token.key, token);
    append(this.#offers, token.key, { token, provider, owner, written });
  }

  /** Notes that a computed token is registered. */
  noteComputedToken({ node }: Value): void {
    this.noteBlindSpot(
      node,
      "computed-token",
      kindsOf(this.#model.checker.getTypeAtLocation(node)),
    );
  }

  /** Notes that a built library's module is installed there. */
  noteLibraryModule(node: ts.Node): void {
    this.blindSpots.push({ node, cause: "library-module", kinds: ALL_KINDS, isOutside: true });
  }

  /** Notes that tokens may be registered there: by default, any at all. */
  noteBlindSpot(node: ts.Node, cause: BlindSpot["cause"], kinds = ALL_KINDS): void {
    this.blindSpots.push({ node, cause, kinds });
    if (this.#model.isTest(node)) return;
    this.hasUnnamedClass ||= cause === "computed-class" || kinds.includes("class");
  }
}

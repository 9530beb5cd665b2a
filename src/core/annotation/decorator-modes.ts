// The one place that knows how legacy and standard decorators are called.
import { BeanwireError } from "../errors/beanwire-error.js";
import type { AnnotatedElement } from "./annotation-types.js";
import { type AbstractClass, classOf, lineage } from "./class.js";

// Compilers give standard decorators a metadata object only if this exists before the class does.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for("Symbol.metadata");

/** The only way to a `#private` member from outside its class. */
export interface PrivateAccess {
  readonly get?: (host: object) => unknown;
  readonly set?: (host: object, value: unknown) => void;
}

/** The element that a decorator was applied to, the same in both modes. */
export interface Site extends AnnotatedElement {
  /**
   * What the class's annotations are stored under: its prototype, or with standard decorators its
   * metadata object, since those on members never see the class.
   */
  readonly key: object;
  readonly index: number | undefined;
  /** It is, or in legacy mode may be, an `accessor` field. */
  readonly fieldLike: boolean;
  readonly access: PrivateAccess | undefined;
  /** The method as it was written, if the mode shows that; else as earlier decorators left it. */
  readonly method: Callable | undefined;
  /** The decorator's own arguments. */
  args: readonly unknown[];
  context: DecoratorContext | undefined;
  ownerListeners: OwnerListener[] | undefined;
}

const NO_ARGUMENTS: readonly unknown[] = [];

type LegacyArguments = [object, (string | symbol)?, (PropertyDescriptor | number)?];
type Callable = (this: unknown, ...args: unknown[]) => unknown;

function standardContext(args: readonly unknown[]): DecoratorContext | undefined {
  const context = args[1] as Partial<DecoratorContext> | undefined;
  return context?.addInitializer && (context as DecoratorContext);
}

/** Whether these are a decorator's arguments. A legacy class decorator's look like any others. */
export function isDecoratorCall(args: readonly unknown[]): boolean {
  return !!standardContext(args) || (args.length === 3 && Object(args[0]) === args[0]);
}

/** `Class.member`, `Class.method(#0)` or `Class`, as far as they are known. */
export function labelOf(className?: string, name?: string | symbol, index?: number): string {
  const member = name?.toString();
  const label = className && member ? `${className}.${member}` : className || member || "a class";
  return index === undefined ? label : `${label}(#${index})`;
}

function standardSite(context: DecoratorContext, args: readonly unknown[]): Site {
  const { kind, name, metadata } = context;
  const member = kind === "class" ? undefined : context;
  const label = labelOf(undefined, name);
  if (!metadata) {
    throw new BeanwireError(
      "INVALID_ANNOTATION",
      `${label} has no decorator metadata.`,
      "Compile with TypeScript 5.2 or later.",
    );
  }
  return {
    key: metadata,
    owner: member ? undefined : (args[0] as AbstractClass),
    kind: kind === "accessor" || kind === "getter" ? "setter" : kind,
    name: member?.name,
    index: undefined,
    isStatic: !!member?.static,
    fieldLike: kind === "accessor",
    access: member?.private ? member.access : undefined,
    method: kind === "method" ? (args[0] as Callable) : undefined,
    label,
    context,
    args,
    ownerListeners: undefined,
  };
}

/**
 * An earlier decorator may have wrapped the method, or made an accessor of it to bind it. The class
 * still has it as written, since descriptors are put in place only after the last decorator.
 */
function legacyMethod([target, name, detail]: LegacyArguments): Callable | undefined {
  if (typeof detail !== "object") return undefined;
  const method: unknown = Object.getOwnPropertyDescriptor(target, name!)?.value ?? detail?.value;
  return typeof method === "function" ? (method as Callable) : undefined;
}

function legacySite(args: LegacyArguments): Site {
  const [target, name, detail] = args;
  const onClass = typeof target === "function";
  const owner = (onClass ? target : target.constructor) as AbstractClass;
  const index = typeof detail === "number" ? detail : undefined;
  const { get, set } = Object(detail) as { get?: unknown; set?: unknown };
  const method = legacyMethod(args);
  const memberKind = method ? "method" : get || set ? "setter" : "field";
  return {
    key: owner.prototype as object,
    owner,
    kind: index !== undefined ? "parameter" : name === undefined ? "class" : memberKind,
    name,
    index,
    isStatic: onClass && name !== undefined,
    fieldLike: !method && !!get && !!set,
    access: undefined,
    method,
    label: labelOf(owner.name, name, index),
    context: undefined,
    args,
    ownerListeners: undefined,
  };
}

/** The draft of 2018 gave a decorator one object with this tag. Turbopack still compiles to it. */
function refuseDraft(argument: unknown): void {
  if (Object.prototype.toString.call(argument) !== "[object Descriptor]") return;
  throw new BeanwireError(
    "INVALID_ANNOTATION",
    "Decorators were compiled to an obsolete draft, as Next.js does by default.",
    'Set "experimentalDecorators": true in tsconfig.json. With Babel or SWC, choose version "2023-11".',
  );
}

/** Reads a decorator's arguments, in whichever mode it was called. */
export function readSite(args: readonly unknown[]): Site {
  const context = standardContext(args);
  if (context) return standardSite(context, args);
  if (typeof args[0] === "object" && args.length === 1) refuseDraft(args[0]);
  return legacySite(args as LegacyArguments);
}

/** The metadata object of the class's own standard decorators. */
export function metadataOf(type: AbstractClass): object | undefined {
  return Object.hasOwn(type, Symbol.metadata) ? type[Symbol.metadata]! : undefined;
}

type OwnerListener = (owner: AbstractClass, site: Site) => void;

function ownerAmong(type: AbstractClass, metadata: object): AbstractClass | undefined {
  if (metadataOf(type) === metadata) return type;
  // A class whose metadata is not attached yet inherits its base's. If no class in the lineage has
  // ours, the call is a stray one: for classes defined in a loop, esbuild runs the initializers of
  // the last one for the earlier ones too.
  const lacksMetadata = (type[Symbol.metadata] ?? null) === Object.getPrototypeOf(metadata);
  return lacksMetadata ? type : lineage(type).find((at) => metadataOf(at) === metadata);
}

/** One initializer tells all the site's listeners, once. It keeps nothing of the context. */
function awaitOwner(site: Site, listener: OwnerListener): void {
  const earlier = site.ownerListeners;
  site.ownerListeners = earlier ? [...earlier, listener] : [listener];
  if (earlier) return;
  site.context!.addInitializer(function (this: unknown) {
    if (!site.ownerListeners) return;
    const owner = ownerAmong(classOf(this as object), site.key);
    if (owner) site.ownerListeners.forEach((told) => told(owner, site));
    site.ownerListeners = undefined;
  });
}

/**
 * Calls back with the class that has the element. Standard mode shows the class of an instance
 * member only when it is first constructed, for which each element adds one initializer at most.
 */
export function withOwner(element: AnnotatedElement, listener: OwnerListener): void {
  const site = element as Site;
  if (site.owner) listener(site.owner, site);
  else awaitOwner(site, listener);
}

/** Lets go of the decorator's arguments, which with standard decorators hold several closures. */
export function forgetArguments(site: Site): void {
  site.args = NO_ARGUMENTS;
  site.context = undefined;
}

/** With standard decorators, calls back for each instance once it has its field or `accessor`. */
export function afterFieldDefined(
  { context }: AnnotatedElement,
  then: (host: object) => void,
): void {
  if (context?.kind !== "field" && context?.kind !== "accessor") return;
  context.addInitializer(function (this: unknown) {
    then(this as object);
  });
}

/** With standard decorators, a test of whether an instance has its field or `accessor` yet. */
export function fieldProbe({ context }: AnnotatedElement): ((host: object) => boolean) | undefined {
  if (context?.kind === "field") return (host) => context.access.has(host);
  if (context?.kind !== "accessor") return undefined;
  return (host) => {
    try {
      context.access.get(host);
      return true;
    } catch {
      return false;
    }
  };
}

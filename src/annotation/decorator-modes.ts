// The one place that knows how legacy and standard decorators are called.
import { BeanwireError } from "../errors/beanwire-error.js";
import type { AbstractClass } from "./class.js";
import type { ElementKind } from "./injector.js";

// Compilers give standard decorators a metadata object only if this exists before the class does.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for("Symbol.metadata");

/** The only way to a `#private` member from outside its class. */
export interface PrivateAccess {
  readonly get?: (host: object) => unknown;
  readonly set?: (host: object, value: unknown) => void;
}

/** The element that a decorator was applied to, the same in both modes. */
export interface Site {
  /** Stands for the class, which standard member decorators never see. */
  readonly key: object;
  readonly kind: ElementKind;
  readonly name: string | symbol | undefined;
  readonly index: number | undefined;
  readonly isStatic: boolean;
  /** It is, or in legacy mode may be, an `accessor` field. */
  readonly fieldLike: boolean;
  readonly access: PrivateAccess | undefined;
  readonly label: string;
  /** The decorator's own arguments. */
  readonly args: readonly unknown[];
}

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
    kind: kind === "accessor" || kind === "getter" ? "setter" : kind,
    name: member?.name,
    index: undefined,
    isStatic: !!member?.static,
    fieldLike: kind === "accessor",
    access: member?.private ? member.access : undefined,
    label,
    args,
  };
}

function legacyKind([, name, detail]: LegacyArguments): ElementKind {
  if (typeof detail === "number") return "parameter";
  if (name === undefined) return "class";
  if (detail && ("get" in detail || "set" in detail)) return "setter";
  return typeof detail?.value === "function" ? "method" : "field";
}

function legacySite(args: LegacyArguments): Site {
  const [target, name, detail] = args;
  const onClass = typeof target === "function";
  const type = (onClass ? target : target.constructor) as AbstractClass;
  const index = typeof detail === "number" ? detail : undefined;
  return {
    key: type.prototype as object,
    kind: legacyKind(args),
    name,
    index,
    isStatic: onClass && name !== undefined,
    fieldLike: typeof detail === "object" && !!detail.get && !!detail.set,
    access: undefined,
    label: labelOf(type.name, name, index),
    args,
  };
}

/** Reads a decorator's arguments, in whichever mode it was called. */
export function readSite(args: readonly unknown[]): Site {
  const context = standardContext(args);
  return context ? standardSite(context, args) : legacySite(args as LegacyArguments);
}

/** The keys under which the class's own annotations were recorded, one per mode. */
export function keysOf(type: AbstractClass): object[] {
  const metadata = (Object.hasOwn(type, Symbol.metadata) && type[Symbol.metadata]) as object;
  return [type.prototype as object, metadata];
}

/**
 * Calls back with the object that declares the member: a prototype, or a class for a static one.
 * Standard mode shows the class of an instance member only when it is first constructed.
 */
export function withDeclarer({ args, key, isStatic }: Site, use: (declarer: object) => void): void {
  const context = standardContext(args);
  if (!context) return use(args[0] as object);
  let done = false;
  context.addInitializer(function (this: unknown) {
    if (done) return;
    let type = (isStatic ? this : (this as object).constructor) as AbstractClass;
    while (!keysOf(type).includes(key)) type = Object.getPrototypeOf(type) as AbstractClass;
    use(isStatic ? type : (type.prototype as object));
    done = true;
  });
}

/** A replacement for the element that calls `onUse` first. A plain field cannot be watched. */
export function watchElement({ args, kind }: Site, onUse: (receiver?: unknown) => void): unknown {
  const watch = (original: unknown): unknown =>
    new Proxy(original as Callable, {
      apply: (target, self, values) => (
        onUse(self),
        Reflect.apply<unknown, unknown[], unknown>(target, self, values)
      ),
      construct: (target, values, type) => (
        onUse(),
        Reflect.construct<unknown[], object>(target as never, values, type as never)
      ),
    });
  if (kind === "field" || kind === "parameter") return undefined;
  if (kind === "class") {
    const watched = watch(args[0]);
    ((args[0] as AbstractClass).prototype as { constructor: unknown }).constructor = watched;
    return watched;
  }
  const element = standardContext(args) ? args[0] : args[2];
  if (typeof element === "function") return watch(element);
  const parts = Object.entries(element as Record<string, unknown>);
  return Object.fromEntries(
    parts.map(([part, value]) => [part, typeof value === "function" ? watch(value) : value]),
  );
}

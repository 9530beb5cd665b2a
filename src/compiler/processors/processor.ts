import type { ElementKind } from "../../core/annotation/injector.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import type { Finding, SourceLocation } from "../diagnostic.js";

/**
 * A member's value as the source gives it. Constants and enum members are followed. A class is
 * `{ $class }`, another annotation `{ $annotation, members }`, and whatever only the running
 * program knows is `{ $source }`, with its source text.
 */
export type StaticValue =
  | string
  | number
  | boolean
  | null
  | undefined
  | readonly StaticValue[]
  | { readonly [name: string]: StaticValue };

/** One annotation on an element. */
export interface ElementAnnotation {
  /** The name that it was defined with, however it was imported. */
  readonly name: string;
  readonly retention: "runtime" | "class" | "source";
  /** The members given, then the defaults. */
  readonly members: Readonly<Record<string, StaticValue>>;
  /** `false` if a spread or a computed argument may hold more members. */
  readonly hasAllMembers: boolean;
  readonly location: SourceLocation;
}

/** A class, member or parameter that carries at least one annotation. */
export interface AnnotatedElement {
  readonly kind: ElementKind;
  readonly name: string;
  /** `Class`, `Class.member` or `Class.method(#0)`. */
  readonly label: string;
  /** The class itself, or the one that declares the element. */
  readonly owner: {
    readonly name: string;
    /** The name under which its file exports it, if it does. */
    readonly exportName: string | undefined;
    readonly annotations: readonly ElementAnnotation[];
  };
  readonly visibility: "public" | "protected" | "private" | "#private";
  readonly isStatic: boolean;
  /** The type that it declares; for a method, its return type. */
  readonly type: string;
  /** A method's parameters, or those of a class's constructor. */
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
  /** The text of its doc comment, without tags. */
  readonly comment: string;
  /** In source order. */
  readonly annotations: readonly ElementAnnotation[];
  readonly location: SourceLocation;
}

/** What a processor is given. */
export interface ProcessorContext {
  /** The annotated elements, by file and then in source order. */
  readonly elements: readonly AnnotatedElement[];
  /** The absolute path of the tsconfig's folder. */
  readonly folder: string;
  /** Reports an error or a warning at an element or at one of its annotations. */
  readonly report: (at: { readonly location: SourceLocation }, finding: Finding) => void;
  /** Asks for a file inside `folder`. `beanwire generate` writes it, unless there is an error. */
  readonly write: (path: string, text: string) => void;
}

/** A step of your own in the compiler. */
export interface Processor {
  readonly name: string;
  /** It gets only the elements with one of these annotations. All, if left out. */
  readonly annotations?: readonly string[];
  /** Called once for each compilation. */
  process(context: ProcessorContext): void | Promise<void>;
}

/** Whether the value has a processor's shape. */
export function isProcessor(value: unknown): value is Processor {
  const { name, annotations = [], process } = Object(value) as Partial<Processor>;
  const namesAreText =
    Array.isArray(annotations) && annotations.every((one) => typeof one === "string");
  return typeof name === "string" && typeof process === "function" && namesAreText;
}

/**
 * Defines a processor. Export it as a module's default, and name the module in `--processor`.
 *
 * @example
 * export default defineProcessor({
 *   name: "routes",
 *   annotations: ["Route"],
 *   process({ elements, write }) {
 *     write("routes.txt", elements.map(({ label }) => label).join("\n"));
 *   },
 * });
 */
export function defineProcessor(processor: Processor): Processor {
  if (isProcessor(processor)) return processor;
  throw new BeanwireError(
    "INVALID_CONFIG",
    "defineProcessor was not given a processor.",
    'Write defineProcessor({ name: "routes", annotations: ["Route"], process(context) { … } }).',
  );
}

// A file's bean is registered under its id. Code that asks for its class must get that bean too,
// and not a second instance that is built on demand.
import type { Container } from "../../container/container.js";
import { isBuiltOnDemand, isRegistered, registerStandIn } from "../../container/internals.js";
import { beanOptionsOf } from "../../container/registry/bean-options.js";
import { type AbstractClass, type Class, lineage } from "../../core/annotation/class.js";
import { originalOf } from "../../core/annotation/wrappers.js";
import { reach } from "../../core/reach.js";
import type { Token } from "../../core/token-types.js";
import { seemsToHaveField } from "../../interop/function-source/classes.js";
import { describeBean } from "../../values/describe-bean.js";
import type { WiringOptions } from "../options.js";
import { quote, warnAt } from "../problems.js";
import { locate } from "../source.js";
import { tokensNeededBy } from "./needed-tokens.js";
import type { BeanRegistration } from "./registrations.js";

/** What every load has put into one container. */
interface Loaded {
  /** By id, or by token where there is none. A later bean replaces an earlier one. */
  readonly beans: Map<Token, BeanRegistration>;
  /** The classes that the files could name. */
  readonly offered: Set<unknown>;
  /** The classes that already have a fallback, or a warning. */
  readonly watched: Set<unknown>;
}

// Each `isBuiltFrom` may visit every bean, and a class with this many beans is ambiguous anyway.
const MAX_SEARCHED = 100;

const loads = new WeakMap<Container, Loaded>();

/** The class that the bean has, or else the one whose factory method makes it. */
function knownClassOf({ madeClass, namedClass }: BeanRegistration): Class | undefined {
  return madeClass ?? namedClass;
}

function howToName(type: AbstractClass, { id, token }: BeanRegistration): string {
  if (id) {
    return `Write @Inject(${quote(id.text)}), or pass tokens: { ${quote(id.text)}: ${type.name} }.`;
  }
  return `Give it an id and inject that${typeof token === "function" ? `, or write @Inject(${token.name})` : ""}.`;
}

function nameOf({ id, namedClass }: BeanRegistration): string {
  return quote(id?.text ?? namedClass?.name ?? "");
}

function warnOfRivals(type: AbstractClass, beans: readonly BeanRegistration[]): void {
  const named = beans.slice(0, 5).map((bean) => `${nameOf(bean)} (${locate(bean.place)})`);
  const problem = `${type.name} is asked for, and stands for none of its ${beans.length} beans: ${named.join(", ")}.`;
  warnAt(beans[0]!.place, problem, `If one of them is meant: ${howToName(type, beans[0]!)}`);
}

function warnOfGuess(type: AbstractClass, bean: BeanRegistration): void {
  const problem = `${type.name} is asked for, and is taken to mean the bean ${nameOf(bean)}.`;
  const fix = `${howToName(type, bean)} For a plain ${type.name}, register the class.`;
  warnAt(bean.place, problem, fix);
}

/** Whether the bean depends on the class, as a wrapper does, and so cannot stand for it. */
function isBuiltFrom(type: AbstractClass, root: BeanRegistration, { beans }: Loaded): boolean {
  const needed = reach(tokensNeededBy(root.madeClass, root.recipe), (token) => {
    const bean = beans.get(token);
    const made = bean ? bean.madeClass : typeof token === "function" ? (token as Class) : undefined;
    return token === type ? [] : tokensNeededBy(made, bean?.recipe);
  });
  return needed.has(type);
}

/**
 * Whether asking for a base class means this bean. A base such as `EventEmitter` does only if the
 * file can name it, or sets one of its properties.
 */
function baseStandsFor(base: AbstractClass, { recipe }: BeanRegistration, loaded: Loaded): boolean {
  if (beanOptionsOf(base)) return false;
  const isConfigured = recipe.overrides?.some((name) => likelyHasProperty(base, name));
  return loaded.offered.has(base) || !!isConfigured;
}

function likelyHasProperty(type: AbstractClass, name: string): boolean {
  if (describeBean(type).some((each) => each.name === name)) return true;
  return lineage(type).some((each) => seemsToHaveField(originalOf(each), name));
}

/**
 * The token of the bean that the class stands for. It warns unless the choice is plain: one bean
 * that names this very class, or none that is related to it.
 */
function choose(type: AbstractClass, loaded: Loaded): Token | undefined {
  const all = [...loaded.beans.values()].filter((bean) => {
    const known = knownClassOf(bean);
    return known && lineage(known).includes(type);
  });
  const candidates = all.filter(({ isByIdOnly }) => !isByIdOnly);
  const related = candidates.length > 0 ? candidates : all;
  const exact = related.filter(({ recipe }) => recipe.type === type);
  const others =
    exact.length > 0
      ? []
      : related.filter((bean, index) => index >= MAX_SEARCHED || !isBuiltFrom(type, bean, loaded));
  const made = others.filter(({ madeClass }) => madeClass === type);
  const derived = others.filter((bean) => bean.madeClass && baseStandsFor(type, bean, loaded));
  const [bean, ...rivals] = [exact, made, derived].find(({ length }) => length > 0) ?? [];
  if (bean && rivals.length === 0) {
    if (exact.length === 0 || bean.isByIdOnly) warnOfGuess(type, bean);
    return bean.token;
  }
  if (bean) warnOfRivals(type, [bean, ...rivals]);
  else if (others.length > 0) warnOfSecondInstance(type, others[0]!);
  return undefined;
}

function warnOfSecondInstance(type: AbstractClass, bean: BeanRegistration): void {
  const problem = `${type.name} is asked for, and does not stand for the bean ${nameOf(bean)}.`;
  warnAt(bean.place, problem, `If that bean is meant: ${howToName(type, bean)}`);
}

/** Answers a request for a class that nobody registered: with a bean's token, or with none. */
function chooserFor(type: AbstractClass, loaded: Loaded): () => Token | undefined {
  let choice: [ReturnType<typeof choose>] | undefined;
  return () => {
    choice ??= [choose(type, loaded)];
    const [chosen] = choice;
    // A bean that was registered under the class itself has since been unregistered.
    return chosen === type ? undefined : chosen;
  };
}

/**
 * Call it with what a factory method has made. If its class was not known beforehand, asking for
 * that class gives another instance, and this warns of it.
 */
export function noteProduct(container: Container, id: string, product: unknown): void {
  const loaded = loads.get(container);
  const bean = loaded?.beans.get(id);
  if (!bean || bean.madeClass || typeof product !== "object" || !product) return;
  const type: unknown = (Object.getPrototypeOf(product) as object | null)?.constructor;
  if (typeof type !== "function" || type === Object || loaded!.watched.has(type)) return;
  const made = type as Class;
  if (isRegistered(container, made)) return;
  loaded!.watched.add(made);
  if (isBuiltOnDemand(container, made)) return warnOfSecondInstance(made, bean);
  let isWarned = false;
  registerStandIn(container, made, () => {
    if (!isWarned) warnOfSecondInstance(made, bean);
    isWarned = true;
    return undefined;
  });
}

function keyOf({ id, token }: BeanRegistration): Token {
  return id?.text ?? token;
}

/** What has been loaded into the container. A test's starts as a copy of the application's. */
function loadedInto(container: Container, app?: Loaded): Loaded {
  const loaded = loads.get(container) ?? {
    beans: new Map(app?.beans),
    offered: new Set(app?.offered),
    watched: new Set(app?.watched),
  };
  loads.set(container, loaded);
  return loaded;
}

/** Has the beans' classes and their bases choose anew which bean they stand for. */
function chooseAnew(
  container: Container,
  beans: readonly BeanRegistration[],
  loaded: Loaded,
): void {
  const classes = [...new Set(beans.map(knownClassOf))];
  for (const type of new Set(classes.flatMap((each) => (each ? lineage(each) : [])))) {
    loaded.watched.add(type);
    registerStandIn(container, type, chooserFor(type, loaded));
  }
}

/** Makes each class of the beans stand for its bean, where nothing is registered for it. */
export function registerClassTokens(
  container: Container,
  beans: readonly BeanRegistration[],
  { classes }: WiringOptions,
): void {
  const loaded = loadedInto(container);
  for (const type of Object.values(classes)) loaded.offered.add(type);
  const replaced = beans.flatMap((bean) => loaded.beans.get(keyOf(bean)) ?? []);
  for (const bean of beans) loaded.beans.set(keyOf(bean), bean);
  chooseAnew(container, [...replaced, ...beans], loaded);
}

/** The same for the beans that a test's container has in place of one load's in the application. */
export function replaceClassTokens(
  app: Container,
  old: readonly BeanRegistration[],
  test: Container,
  beans: readonly BeanRegistration[],
): void {
  const loaded = loadedInto(test, loads.get(app));
  // An id that a later load has taken over stays with that load's bean.
  for (const bean of old) {
    if (loaded.beans.get(keyOf(bean)) === bean) loaded.beans.delete(keyOf(bean));
  }
  for (const bean of beans) if (!loaded.beans.has(keyOf(bean))) loaded.beans.set(keyOf(bean), bean);
  chooseAnew(test, [...old, ...beans], loaded);
}

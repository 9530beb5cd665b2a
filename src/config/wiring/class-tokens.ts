// A file's bean has its id as its token. Whoever asks for its class must not get a second one.
import { type AbstractClass, lineage } from "../../annotation/class.js";
import type { Token } from "../../annotation/token-types.js";
import type { Container } from "../../container/container.js";
import { registerFallback } from "../../container/internals.js";
import { BeanwireError } from "../../errors/beanwire-error.js";
import type { Word } from "../model.js";
import { quote, warnAt } from "../problems.js";
import { locate } from "../source.js";
import type { BeanRegistration } from "./registrations.js";

/** A bean that the class could stand for. */
interface Candidate {
  readonly id: Word;
  readonly token: Token;
  /** It is an instance of this very class, and not of a subclass or from a factory method. */
  readonly isExact: boolean;
}

/** The beans of every load into a container, by the class that the file names. */
type Loaded = Map<AbstractClass, BeanRegistration[]>;

const loads = new WeakMap<Container, Loaded>();

function candidatesFor(type: AbstractClass, loaded: Loaded): Candidate[] {
  const byId = new Map<string, Candidate>();
  for (const [named, beans] of loaded) {
    if (!lineage(named).includes(type)) continue;
    for (const { id, token, recipe } of beans) {
      byId.set(id!.text, { id: id!, token, isExact: recipe.type === type });
    }
  }
  return [...byId.values()];
}

function howToName(type: AbstractClass, { id }: Candidate): string {
  return `Write @Inject(${quote(id.text)}), or pass tokens: { ${quote(id.text)}: ${type.name} }.`;
}

function ambiguous(type: AbstractClass, beans: readonly Candidate[]): BeanwireError {
  const named = beans.slice(0, 5).map(({ id }) => `${quote(id.text)} (${locate(id.place)})`);
  const problem = `${type.name} is asked for, and ${beans.length} beans have that class: ${named.join(", ")}.`;
  return new BeanwireError("MISSING_BEAN", problem, howToName(type, beans[0]!));
}

/** Answers a request for a class that nobody registered: with a bean's token, or with none. */
function chooserFor(type: AbstractClass, loaded: Loaded): () => Token | undefined {
  let candidates: Candidate[] | undefined;
  return () => {
    const isFirst = !candidates;
    candidates ??= candidatesFor(type, loaded);
    const exact = candidates.filter(({ isExact }) => isExact);
    if (exact.length > 1) throw ambiguous(type, exact);
    const [other] = candidates;
    // A base class may well be meant as a bean of its own.
    if (isFirst && other && exact.length === 0) {
      const problem = `${type.name} is asked for, and does not stand for the bean ${quote(other.id.text)}.`;
      warnAt(other.id.place, problem, `If that bean is meant: ${howToName(type, other)}`);
    }
    return exact[0]?.token;
  };
}

/** Makes each class of the beans stand for its bean, where nothing is registered for it. */
export function registerClassTokens(
  container: Container,
  beans: readonly BeanRegistration[],
): void {
  const loaded = loads.get(container) ?? (new Map() as Loaded);
  const changed = new Set<AbstractClass>();
  const named = beans.filter(({ id }) => id);
  // An id that is loaded again replaces its earlier bean, which may have had another class.
  const ids = loaded.size > 0 ? new Set(named.map(({ id }) => id!.text)) : undefined;
  for (const [type, earlier] of loaded) {
    const kept = earlier.filter(({ id }) => !ids!.has(id!.text));
    if (kept.length < earlier.length) changed.add(type);
    loaded.set(type, kept);
  }
  for (const bean of named) {
    const { namedClass: type } = bean;
    if (!type) continue;
    if (!loaded.get(type)?.push(bean)) loaded.set(type, [bean]);
    changed.add(type);
  }
  loads.set(container, loaded);
  for (const type of new Set([...changed].flatMap(lineage))) {
    registerFallback(container, type, chooserFor(type, loaded));
  }
}

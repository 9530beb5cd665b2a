import type { Definitions } from "./definitions.js";
import { MAX_DEPTH, MAX_INHERITED, limitExceeded, tooDeep } from "./limits.js";
import { type Argument, type BeanDefinition, NONE, type Property, type Value } from "./model.js";
import type { Placeholders } from "./placeholders.js";
import { type Problems, didYouMeanIfShort, quote } from "./problems.js";
import { repeatsIn } from "./repeats.js";
import { locate } from "./source.js";

const nameOf = ({ name }: Property): string => name;

function sizeOf(value: Value): number {
  if ("items" in value) return value.items.reduce((size, item) => size + sizeOf(item), 1);
  if ("entries" in value) return value.entries.reduce((size, each) => size + sizeOf(each.value), 1);
  return 1;
}

/** Lays beans over their parents by Spring's rules, and puts their arguments in order. */
export class Inheritance {
  readonly #flattened = new Map<
    BeanDefinition,
    { bean: BeanDefinition | undefined; depth: number }
  >();
  readonly #parentChain: BeanDefinition[] = [];
  #inherited = 0;

  constructor(
    private readonly definitions: Definitions,
    private readonly placeholders: Placeholders,
    private readonly problems: Problems,
  ) {}

  /** The bean with all that it inherits, or `undefined` if its parent was reported. */
  flatten(bean: BeanDefinition): BeanDefinition | undefined {
    if (!bean.parent) return this.#flattenParentless(bean);
    if (this.#flattened.has(bean)) return this.#flattened.get(bean)!.bean;
    if (this.#parentChain.includes(bean)) return this.#reportCycle(bean);
    this.#parentChain.push(bean);
    if (this.#parentChain.length > MAX_DEPTH) throw tooDeep(bean.place, "Parents");
    const parent = this.#parentOf(bean);
    const base = parent && this.flatten(parent);
    this.#parentChain.pop();
    const depth = ((parent && this.#flattened.get(parent)?.depth) ?? 0) + 1;
    if (depth > MAX_DEPTH) throw tooDeep(bean.place, "Parents");
    const flat = base && this.#overlay(base, bean);
    this.#flattened.set(bean, { bean: flat, depth });
    return flat;
  }

  #flattenParentless(bean: BeanDefinition): BeanDefinition {
    this.#checkProperties(bean.properties);
    const isInOrder = bean.args.every(({ index }, position) => (index ?? position) === position);
    return isInOrder ? bean : { ...bean, args: this.#mergeArgs(NONE, bean.args) };
  }

  #parentOf(bean: BeanDefinition): BeanDefinition | undefined {
    const name = this.placeholders.name(bean.parent!);
    if (!name) return undefined;
    const parent = this.definitions.find(name.text);
    if (parent?.collection) {
      const problem = `The parent ${quote(name.written)} is a collection.`;
      return this.problems.add(name.place, problem, "Refer to it with ref.");
    }
    if (parent) return parent;
    const hint = didYouMeanIfShort(name.written, this.definitions.byName.keys());
    const fix = `${hint}Define it in this file, or import the file that does.`;
    return this.problems.add(name.place, `The parent ${quote(name.written)} is unknown.`, fix);
  }

  #reportCycle(bean: BeanDefinition): undefined {
    const cycle = [...this.#parentChain.slice(this.#parentChain.indexOf(bean)), bean].map(
      ({ id }) => id!.text,
    );
    const problem = `Parents form a cycle: ${cycle.join(" → ")}.`;
    return this.problems.add(bean.parent!.place, problem, "Remove one of the parents.");
  }

  // As in Spring, `abstract`, `lazy` and `dependsOn` are not inherited.
  #overlay(base: BeanDefinition, bean: BeanDefinition): BeanDefinition {
    for (const { value } of [...base.args, ...base.properties]) this.#inherited += sizeOf(value);
    if (this.#inherited > MAX_INHERITED) {
      const problem = `The beans inherit more than ${MAX_INHERITED} values.`;
      throw limitExceeded(bean.place, problem, "Make the shared values a bean, and refer to it.");
    }
    return {
      ...bean,
      className: bean.className ?? base.className,
      scope: bean.scope ?? base.scope,
      init: bean.init ?? base.init,
      destroy: bean.destroy ?? base.destroy,
      factoryBean: bean.factoryBean ?? base.factoryBean,
      factoryMethod: bean.factoryMethod ?? base.factoryMethod,
      args: this.#mergeArgs(base.args, bean.args),
      properties: this.#mergeProperties(base.properties, bean.properties),
      hasProblems: bean.hasProblems || base.hasProblems,
    };
  }

  #checkProperties(properties: readonly Property[]): void {
    for (const [first, repeat] of repeatsIn(properties, nameOf)) {
      const problem = `The property ${quote(first.name)} is already set at ${locate(first.place)}.`;
      this.problems.add(repeat.place, problem, "Remove one of them.");
    }
  }

  #mergeProperties(base: readonly Property[], own: readonly Property[]): Property[] {
    this.#checkProperties(own);
    const byName = new Map(base.map((property) => [property.name, property]));
    for (const property of own) {
      const value = this.#mergeValue(byName.get(property.name)?.value, property.value);
      byName.set(property.name, { ...property, value });
    }
    return [...byName.values()];
  }

  #mergeArgs(base: readonly Argument[], own: readonly Argument[]): Argument[] {
    const byIndex = new Map(
      base.map((argument, position) => [argument.index ?? position, argument]),
    );
    const given = new Set<number>();
    for (const { index, place, value } of own) {
      if (index === undefined) continue;
      if (given.has(index)) {
        this.problems.add(place, `Argument ${index} is given twice.`, "Remove one of them.");
      }
      given.add(index);
      byIndex.set(index, {
        index,
        place,
        value: this.#mergeValue(byIndex.get(index)?.value, value),
      });
    }
    let index = 0;
    for (const argument of own) {
      if (argument.index !== undefined) continue;
      while (byIndex.has(index)) index++;
      byIndex.set(index, { ...argument, index });
    }
    return [...byIndex.values()].sort((a, b) => a.index! - b.index!);
  }

  #mergeValue(base: Value | undefined, own: Value): Value {
    if (!base || !("merge" in own) || !own.merge) return own;
    if (base.kind === own.kind && "items" in base && "items" in own) {
      return { ...own, items: [...base.items, ...own.items] };
    }
    if (base.kind === own.kind && "entries" in base && "entries" in own) {
      return { ...own, entries: [...base.entries, ...own.entries] };
    }
    const problem = `This ${own.kind} cannot merge with the ${base.kind} at ${locate(base.place)}.`;
    this.problems.add(own.place, problem, "Give both the same kind, or set merge to false.");
    return own;
  }
}

// Each use of an inner bean or a prototype builds it anew, so a short file can ask for billions of
// objects. They are counted here, before any is built.
import { MAX_BUILT, limitExceeded } from "../limits.js";
import { type BeanDefinition, type Word, valuesOf } from "../model.js";
import type { Context } from "./context.js";
import { scopeOf } from "./scope.js";

/** A bean whose size is being added up. */
interface Sum {
  readonly bean: BeanDefinition;
  /** The inner beans and prototypes that are yet to be added, once for each use. */
  readonly uses: BeanDefinition[];
  size: number;
}

function flattened(bean: BeanDefinition, { inheritance }: Context): BeanDefinition {
  return (bean.parent && inheritance.flatten(bean)) ?? bean;
}

function isPrototype(bean: BeanDefinition, context: Context): boolean {
  return scopeOf(flattened(bean, context), context) === "transient";
}

function startSum(bean: BeanDefinition, context: Context): Sum {
  const flat = flattened(bean, context);
  const sum: Sum = { bean, uses: [], size: 1 };
  const addReference = (id: Word): void => {
    const name = context.placeholders.name(id);
    const other = name && context.definitions.find(name.text);
    if (other && isPrototype(other, context)) sum.uses.push(other);
  };
  for (const value of valuesOf(flat)) {
    sum.size++;
    if (value.kind === "bean") sum.uses.push(value.bean);
    else if (value.kind === "ref") addReference(value);
  }
  flat.dependsOn.forEach(addReference);
  if (flat.factoryBean) addReference(flat.factoryBean);
  return sum;
}

/**
 * How many beans and values one instance is built from. It uses a stack of its own, since a chain
 * may be deeper than the call stack.
 */
function sizeOf(
  root: BeanDefinition,
  sizes: Map<BeanDefinition, number>,
  context: Context,
): number {
  const stack: Sum[] = [];
  const enter = (bean: BeanDefinition): void => {
    // A cycle adds nothing here. The container reports it.
    sizes.set(bean, 0);
    stack.push(startSum(bean, context));
  };
  if (!sizes.has(root)) enter(root);
  while (stack.length > 0) {
    const sum = stack.at(-1)!;
    const next = sum.uses.at(-1);
    if (!next) sizes.set(sum.bean, stack.pop()!.size);
    else if (sizes.has(next)) sum.size += sizes.get(sum.uses.pop()!)!;
    else enter(next);
  }
  return sizes.get(root)!;
}

/** Refuses files whose beans would take too much to build. */
export function checkMultiplication(context: Context): void {
  const sizes = new Map<BeanDefinition, number>();
  let singletonSize = 0;
  for (const bean of context.definitions.beans) {
    if (bean.abstract) continue;
    const size = sizeOf(bean, sizes, context);
    if (!isPrototype(bean, context)) singletonSize += size;
    if (Math.max(size, singletonSize) <= MAX_BUILT) continue;
    const problem = `With each use of an inner bean or a prototype, more than ${MAX_BUILT} beans and values would be built.`;
    throw limitExceeded(bean.place, problem, "Make a shared bean a singleton, and refer to it.");
  }
}

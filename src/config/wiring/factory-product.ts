// Code may ask for a bean by its class before its factory method has run. So that class is read
// from the method's source.
import type { Class } from "../../core/annotation/class.js";
import { sourceOf } from "../../core/annotation/wrappers.js";
import type { BeanDefinition } from "../model.js";
import { type Context, classNamed } from "./context.js";
import { methodOf } from "./methods.js";
import { classesReachedFrom } from "./needed-tokens.js";

const CONSTRUCTION = /(?:\breturn\s|([\w$]{1,99})\s*(?:\?\?|\|\|)?=)[\s(]*new\s+([\w$.]+)\s*/g;
const RETURNED_NAME = /\breturn\s+(?:[\w$]+\.)?#?([\w$]+)\s*(?:[;}]|\n(?!\s*\.))/g;

const products = new WeakMap<object, string[]>();
const reached = new WeakMap<Context, Class[]>();

/** Whether a member is taken of what is constructed, as in `new Builder().build()`. */
function isChained(source: string, start: number): boolean {
  let end = start;
  for (let open = 0; end < source.length && (open > 0 || (end === start && source[end] === "("));) {
    open += Number(source[end] === "(") - Number(source[end] === ")");
    end++;
  }
  return /^[\s)]*\??\./.test(source.slice(end, end + 200));
}

/** The names after each `new` whose result the method returns, at once or from a variable. */
function returnedClassNames(method: object): string[] {
  const source = sourceOf(method);
  const returned = new Set(Array.from(source.matchAll(RETURNED_NAME), (match) => match[1]));
  return [...source.matchAll(CONSTRUCTION)]
    .filter(({ 1: variable }) => !variable || returned.has(variable))
    .filter(({ 0: text, index }) => !isChained(source, index + text.length))
    .map((match) => match[2]!.split(".").at(-1)!);
}

function factoryClassOf(bean: BeanDefinition, context: Context): Class | undefined {
  if (!bean.factoryBean) return bean.className && classNamed(bean.className, context);
  const id = context.placeholders.name(bean.factoryBean);
  const definition = id && context.definitions.find(id.text);
  const factory = definition && context.inheritance.flatten(definition);
  return factory?.className && !factory.factoryMethod
    ? classNamed(factory.className, context)
    : undefined;
}

/** The class of what the bean's factory method returns, where the method's source shows it. */
export function productOf(bean: BeanDefinition, context: Context): Class | undefined {
  const name = bean.factoryMethod && context.placeholders.name(bean.factoryMethod);
  const owner = name && factoryClassOf(bean, context);
  const method = owner && methodOf(bean.factoryBean ? owner.prototype : owner, name.text);
  if (!method) return undefined;
  if (!products.has(method)) products.set(method, [...new Set(returnedClassNames(method))]);
  const [made, other] = products.get(method)!;
  if (!made || other) return undefined;
  if (made === "this" || made === owner.name) return owner;
  if (!reached.has(context)) {
    reached.set(context, classesReachedFrom(Object.values(context.options.classes)));
  }
  const [type, namesake] = reached.get(context)!.filter((each) => each.name === made);
  return namesake ? undefined : type;
}

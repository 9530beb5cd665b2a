// Code may ask for a bean by its class before its factory method has run. So that class is guessed
// from the method's source.
import type { Class } from "../../core/annotation/class.js";
import { originalOf } from "../../core/annotation/wrappers.js";
import { likelyProductName } from "../../interop/function-source/factory-body.js";
import type { BeanDefinition } from "../model.js";
import { type Context, classNamed } from "./context.js";
import { methodOf } from "./methods.js";
import { classesReachedFrom } from "./needed-tokens.js";

const products = new WeakMap<object, string | undefined>();
const reached = new WeakMap<Context, Class[]>();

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
  if (!products.has(method)) products.set(method, likelyProductName(originalOf(method)));
  const made = products.get(method);
  if (!made) return undefined;
  if (made === "this" || made === owner.name) return owner;
  if (!reached.has(context)) {
    reached.set(context, classesReachedFrom(Object.values(context.options.classes)));
  }
  const [type, namesake] = reached.get(context)!.filter((each) => each.name === made);
  return namesake ? undefined : type;
}

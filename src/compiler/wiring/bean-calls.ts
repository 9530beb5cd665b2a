// Reads `createBean` and a value decorator's `create`, which describe a bean as a decorator does.
import { ts } from "ts-morph";
import { readUse } from "../scan/annotations.js";
import { valueDefinition } from "../scan/definitions.js";
import type { AnnotationModel, DefinitionModel, Model } from "../scan/model.js";
import { type Value, isAbsent } from "../scan/value.js";
import { methodCallOf } from "./containers.js";
import { isExpectedToThrow } from "./control-flow.js";
import { type Need, hiddenNeed } from "./need.js";

const CREATING = ["create", "createAsync", "createList"];

/** A call that makes a described bean at once. */
export interface BeanCall {
  readonly call: ts.CallExpression;
  /** The call as a use of a value decorator. */
  readonly annotation: AnnotationModel;
  /** What it is given as its `container`; `unknown` if computed options may hold one. */
  readonly container: ts.Expression | "none" | "unknown";
  /** The need for the bean that it makes. */
  readonly need: Need;
}

/** One option. If the options are computed and may hold it, they stand for it. */
function optionIn(model: Model, options: Value | undefined, name: string): Value | undefined {
  if (!options || isAbsent(options)) return undefined;
  if (options.kind === "object") return options.properties.get(name);
  const type = model.checker.getTypeAtLocation(options.node).getNonNullableType();
  return type.flags & ts.TypeFlags.Object && !type.getProperty(name) ? undefined : options;
}

function describeCall(
  model: Model,
  call: ts.CallExpression,
  definition: DefinitionModel,
  label: string,
  [members, given]: readonly ts.Expression[],
): BeanCall {
  const annotation = readUse(model, definition, call, members ? [members] : []);
  const options = given && model.evaluate(given);
  const option = optionIn(model, options, "container");
  const container = isAbsent(option) ? "none" : option === options ? "unknown" : option!.node;
  const receiver = { member: "create", label, type: undefined, isConstructorArgument: true };
  const need = { ...hiddenNeed(receiver, call), described: annotation, isIndirect: true };
  return { call, annotation, container, need };
}

function readCreateBean(model: Model, call: ts.CallExpression): BeanCall {
  const [type, , given] = call.arguments.map((argument) => model.evaluate(argument));
  const unmatched = optionIn(model, given, "unmatched");
  const options = new Map([["type", type!]]);
  if (unmatched) options.set("unmatched", unmatched);
  const definition = { ...valueDefinition("createBean", call, options), isCreateBean: true };
  return describeCall(model, call, definition, "createBean()", call.arguments.slice(1));
}

function beanCallAt(model: Model, call: ts.Node): BeanCall | undefined {
  if (!ts.isCallExpression(call) || ts.isDecorator(call.parent)) return undefined;
  const methodCall = methodCallOf(call);
  if (methodCall && CREATING.includes(methodCall.method)) {
    const receiver = model.evaluate(methodCall.receiver);
    if (receiver.kind !== "definition" || !receiver.definition.describesBean) return undefined;
    const label = `${receiver.definition.name}.${methodCall.method}()`;
    const afterCount = call.arguments.slice(methodCall.method === "createList" ? 1 : 0);
    return describeCall(model, call, receiver.definition, label, afterCount);
  }
  if ((methodCall && methodCall.method !== "createBean") || !call.arguments[0]) return undefined;
  const isOurs = model.symbols.nameIn("beanwire", call.expression) === "createBean";
  return isOurs ? readCreateBean(model, call) : undefined;
}

/** The calls outside tests whose failure the program does not expect. */
export function readBeanCalls(model: Model): BeanCall[] {
  return model.calls
    .flatMap((call) => beanCallAt(model, call) ?? [])
    .filter(({ call }) => !model.isTest(call) && !isExpectedToThrow(call));
}

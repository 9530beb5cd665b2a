// The `bean` of a value decorator: one function that constructs the bean and writes its members.
import { isUnsafeName } from "../../core/property-names.js";
import { lineageOf } from "../scan/lineage.js";
import type { AnnotationModel, ClassModel, DeclaredType } from "../scan/model.js";
import { type Value, isAbsent } from "../scan/value.js";
import { describedClass } from "../wiring/described.js";
import { type Write, writesOf } from "./bean-writes.js";
import { type Code, Names, block, key, property, quote } from "./code.js";
import { dataText, timeOf } from "./literals.js";
import { accepts, hasHiddenSignature } from "./members.js";
import type { BinderModule } from "./module.js";

/** Whether the container supplies the value: it is a `ref`, or another value decorator. */
function isNeed(value: Value): boolean {
  if (value.kind === "annotation") return value.annotation.definition.origin === "defineValue";
  return value.kind === "call" && value.callee !== "setting";
}

function canWriteOut(module: BinderModule, value: Value): boolean {
  const inner = (item: Value): boolean => !isAbsent(item) && canWriteOut(module, item);
  if (value.kind === "array") return value.items.every(inner);
  if (value.kind === "object") {
    return [...value.properties].every(([name, item]) => !isUnsafeName(name) && inner(item));
  }
  return value.kind === "literal" || isNeed(value) || timeOf(module, value) !== undefined;
}

function fits(module: BinderModule, value: Value, type: DeclaredType | undefined): boolean {
  const { checker } = module.model;
  if (isNeed(value)) return true;
  if (!type) return false;
  if (value.kind === "array") {
    return type.kind === "array" && value.items.every((item) => fits(module, item, type.element));
  }
  if (value.kind === "computed") return type.kind === "global" && type.name === "Date";
  const given = value.kind === "literal" ? value.value : undefined;
  const literal =
    (typeof given === "string" && checker.getStringLiteralType(given)) ||
    (typeof given === "number" && checker.getNumberLiteralType(given)) ||
    (given === true && checker.getTrueType()) ||
    (given === false && checker.getFalseType());
  return !!literal && checker.isTypeAssignableTo(literal, type.type);
}

function compiles(module: BinderModule, { member, method, value }: Write): boolean {
  if (!member || member.visibility !== "public" || member.isReadonly) return false;
  if (method && (!accepts(member.parameters, 1) || hasHiddenSignature(member))) return false;
  return fits(module, value, member.type);
}

/** The bean's own class where the writes compile against it, else a type made for them. */
function beanType(
  module: BinderModule,
  bean: ClassModel,
  user: ClassModel,
  writes: readonly Write[],
): string {
  const named = writes.every((write) => compiles(module, write)) && module.classType(bean, user);
  if (named) return named;
  const members = writes.map(({ property, method }) =>
    method ? `${key(method)}(value: unknown): void` : `${key(property)}: unknown`,
  );
  return members.length > 0 ? `{ ${members.join("; ")} }` : "object";
}

/** A `ref` or nested value decorator, and the names that its link and its value get. */
interface Need {
  readonly value: Value;
  readonly name: string;
  /** The property's declared type, if the need is the whole member. */
  readonly declared: DeclaredType | undefined;
}

function writeCode(module: BinderModule, writes: readonly Write[], needs: Need[]): Code {
  const names = new Names();
  return writes.flatMap(({ property: name, value: whole, method, member }) => {
    const text = dataText(whole, (value) => {
      if (!isNeed(value)) return `new ${module.global("Date")}(${timeOf(module, value)})`;
      const declared = value === whole ? member?.type : undefined;
      needs.push({ value, name: names.take(name), declared });
      return `${needs.at(-1)!.name}Value`;
    });
    const write = method
      ? `${property("bean", method)}(${text});`
      : `${property("bean", name)} = ${text};`;
    return [`at = ${quote(name)};`, write];
  });
}

function createCode(variable: string, type: string, needs: readonly Need[], writes: Code): Code {
  const resolved = needs.map(({ name }) => `const ${name}Value = ${name}Link(scope);`);
  const body = [
    `const bean = new ${variable}();`,
    ...(needs.length > 0 ? ['at = "";', ...resolved] : []),
    ...writes,
    "return bean;",
  ];
  const make = [
    `${writes.length > 0 ? "let" : "const"} at = "constructor";`,
    ...block("try {", body, "} catch (error) {"),
    "  throw wiring.failure(error, at);",
    "}",
  ];
  const asks = [
    `const ${variable} = wiring.type${type}();`,
    ...needs.map(({ name }, index) => `const ${name}Link = wiring.need(${index});`),
    ...block(`return (${needs.length > 0 ? "scope" : ""}) => {`, make, "};"),
  ];
  return block("create(wiring) {", asks, "},");
}

/** The properties of the annotation's `bean`. None, if any part of it is not plain to see. */
export function beanFactory(
  module: BinderModule,
  user: ClassModel,
  annotation: AnnotationModel,
  declared: DeclaredType | undefined,
): Code {
  const bean = describedClass(annotation, declared);
  if (!bean) return [];
  lineageOf(bean).forEach((one) => module.dependOn(one));
  const writes = writesOf(module.model, annotation, bean);
  if (!writes?.every(({ value }) => canWriteOut(module, value))) return [];
  const needs: Need[] = [];
  const written = writeCode(module, writes, needs);
  const create = module.withLocals((names) => {
    const type = module.typed(() => `<${beanType(module, bean, user, writes)}>`);
    return createCode(names.take("Type"), type, needs, written);
  });
  const nested = needs.flatMap(({ value, declared }, index) => {
    if (value.kind !== "annotation") return [];
    const inner = beanFactory(module, user, value.annotation, declared);
    return inner.length > 0 ? block(`${index}: {`, inner, "},") : [];
  });
  return [...create, ...(nested.length > 0 ? block("nested: {", nested, "},") : [])];
}

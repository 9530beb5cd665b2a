// What the decorators of other libraries, class-transformer's above all, may do to a bean's members.
import { ts } from "ts-morph";
import { hasKnownLineage, lineageOf } from "../scan/lineage.js";
import type { ClassModel, Model } from "../scan/model.js";
import { textOf } from "../scan/value.js";

function foreignDecorators(bean: ClassModel): ts.Decorator[] {
  const elements = lineageOf(bean).flatMap((one) => [one, ...one.members]);
  return elements.flatMap(({ otherDecorators }) => otherDecorators);
}

function mayExposeAs(
  model: Model,
  { arguments: [given] }: ts.CallExpression,
  name: string,
): boolean {
  const options = given && model.evaluate(given);
  if (options?.kind !== "object") return !!options;
  const exposed = options.properties.get("name");
  return !!exposed && (textOf(exposed) ?? name) === name;
}

function mayRedirect(model: Model, { expression, parent }: ts.Decorator, name: string): boolean {
  if (!ts.isCallExpression(expression)) return true;
  const known = model.symbols.nameIn("class-transformer", expression.expression);
  if (known === "Exclude") return ts.isClassLike(parent) || parent.name?.getText() === name;
  if (known === "Expose") return mayExposeAs(model, expression, name);
  // One of the user's own may wrap either of those.
  return !model.symbols.isLibrary(expression.expression);
}

/** Whether the member may go to a property of another name, to one that is not seen, or to none. */
export function mayBeRedirected(model: Model, bean: ClassModel, name: string): boolean {
  if (bean.instanceType.getStringIndexType() || !hasKnownLineage(bean)) return true;
  return foreignDecorators(bean).some((decorator) => mayRedirect(model, decorator, name));
}

/** Whether a decorator on one of the named members may convert its value. */
export function mayBeConverted(bean: ClassModel, ...names: string[]): boolean {
  return foreignDecorators(bean).some(({ parent }) => names.includes(parent.name?.getText() ?? ""));
}

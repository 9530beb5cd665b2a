import { ts } from "ts-morph";
import { propertyOfSetter, setterOfProperty, spellingsOf } from "../../core/property-names.js";
import type { ClassModel, Model } from "../scan/model.js";
import { hasModifier, valueParameters } from "../scan/syntax.js";

/** A property that can be written, and the type that it takes, if that is known. */
export interface WritableProperty {
  readonly state: "writable";
  readonly symbol: ts.Symbol;
  readonly type: ts.Type | undefined;
}

/** What writing a name on a bean would meet. */
export type BeanProperty =
  WritableProperty | { readonly state: "does not exist" | "is a method" | "is read-only" };

function declared(bean: ClassModel, name: string): ts.Symbol | undefined {
  return bean.instanceType.getProperty(name);
}

function parameterType(
  { checker }: Model,
  declarations: readonly ts.SignatureDeclaration[],
): ts.Type | undefined {
  const [parameter] =
    declarations.length === 1 && declarations[0] ? valueParameters(declarations[0]) : [];
  return parameter && !parameter.dotDotDotToken ? checker.getTypeAtLocation(parameter) : undefined;
}

/** Whether the signature has a parameter, and needs no second one. */
function takesOneArgument({ checker }: Model, { parameters }: ts.Signature): boolean {
  const mayBeLeftOut = ({ valueDeclaration: node }: ts.Symbol): boolean =>
    !!node && ts.isParameter(node) && (!!node.dotDotDotToken || checker.isOptionalParameter(node));
  return parameters.length > 0 && parameters.slice(1).every(mayBeLeftOut);
}

function setterMethod(model: Model, bean: ClassModel, name: string): BeanProperty | undefined {
  const method = setterOfProperty(name);
  const symbol = method === undefined ? undefined : declared(bean, method);
  if (!symbol) return undefined;
  const type = model.checker.getTypeOfSymbol(symbol).getNonNullableType();
  const signatures = type.getCallSignatures().filter((one) => takesOneArgument(model, one));
  if (signatures.length === 0 && !(type.flags & ts.TypeFlags.Any)) return undefined;
  const declarations = signatures.map((signature) => signature.getDeclaration());
  return { state: "writable", symbol, type: parameterType(model, declarations) };
}

/** How a member is written, in the runtime's order: by accessor, by setter method, as a field. */
export function beanProperty(model: Model, bean: ClassModel, name: string): BeanProperty {
  const symbol = declared(bean, name);
  const declarations = symbol?.declarations ?? [];
  const accessors = declarations.filter(ts.isSetAccessor);
  if (symbol && accessors.length > 0) {
    return { state: "writable", symbol, type: parameterType(model, accessors) };
  }
  const method = setterMethod(model, bean, name);
  if (method) return method;
  if (!symbol) return { state: "does not exist" };
  if (symbol.flags & ts.SymbolFlags.Method) return { state: "is a method" };
  if (declarations.some(ts.isGetAccessor)) return { state: "is read-only" };
  const type = model.checker.getTypeOfSymbol(symbol);
  // `readonly id = 0` has the type `0`, but is meant for any number.
  const isInferred = declarations.some(
    (one) =>
      ts.isPropertyDeclaration(one) && !one.type && hasModifier(one, ts.ModifierFlags.Readonly),
  );
  return {
    state: "writable",
    symbol,
    type: isInferred ? model.checker.getBaseTypeOfLiteralType(type) : type,
  };
}

/** The names that can be written on the bean. */
export function writableNames(model: Model, bean: ClassModel): string[] {
  return bean.instanceType
    .getProperties()
    .flatMap(({ name }) => [...spellingsOf(propertyOfSetter(name)), name])
    .filter(
      (name) => !name.startsWith("#") && beanProperty(model, bean, name).state === "writable",
    );
}

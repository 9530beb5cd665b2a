import { ts } from "ts-morph";
import type { Model } from "../scan/model.js";
import { ALL_KINDS, type BlindSpot, type Registry } from "./registry.js";

type Call = ts.CallExpression | ts.NewExpression;

function isContainer({ checker, symbols }: Model, node: ts.Node): boolean {
  const symbol = checker
    .getAwaitedType(checker.getTypeAtLocation(node))
    ?.getNonNullableType()
    .getSymbol();
  if (!symbol?.name.endsWith("Container")) return false;
  const library = symbols.packageOf(symbol.declarations?.[0]);
  return library === "beanwire" || library === "tsyringe";
}

function holdsContainer(model: Model, expression: ts.Expression): boolean {
  if (ts.isFunctionLike(expression) || ts.isLiteralExpression(expression)) return false;
  if (!ts.isObjectLiteralExpression(expression)) return isContainer(model, expression);
  return expression.properties.some((property) =>
    ts.isPropertyAssignment(property)
      ? holdsContainer(model, property.initializer)
      : ts.isShorthandPropertyAssignment(property) && isContainer(model, property.name),
  );
}

/** Whether the platform, Beanwire or tsyringe declares it: they make no hidden registrations. */
function isHarmless({ symbols }: Model, declaration: ts.Node | undefined): boolean {
  const library = symbols.packageOf(declaration);
  return symbols.isPlatform(declaration) || library === "beanwire" || library === "tsyringe";
}

/** Whether a container goes to a parameter of the type `any`, behind which it is not known as one. */
function losesType(model: Model, call: Call, { parameters }: ts.SignatureDeclaration): boolean {
  return !!call.arguments?.some((argument, at) => {
    const type = parameters[at] && model.checker.getTypeAtLocation(parameters[at]);
    return !!type && !!(type.flags & ts.TypeFlags.Any) && holdsContainer(model, argument);
  });
}

function sharesContainer(model: Model, call: Call, hasUnclearCall: boolean): boolean {
  if (ts.isDecorator(call.parent)) return false;
  if (!call.arguments?.some((one) => holdsContainer(model, one)) && !isContainer(model, call)) {
    return false;
  }
  const declaration = model.checker.getResolvedSignature(call)?.declaration;
  if (!declaration || !("body" in declaration && declaration.body) || !model.isOwn(declaration)) {
    return !isHarmless(model, declaration);
  }
  return hasUnclearCall && losesType(model, call, declaration);
}

function importedContainers(model: Model, { importClause }: ts.ImportDeclaration): ts.Node[] {
  const bindings = importClause?.namedBindings;
  const named = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
  return [importClause?.name ?? [], named.map(({ name }) => name)].flat().filter((name) => {
    const declaration = model.symbols.symbolOf(name)?.valueDeclaration;
    return (
      !!declaration &&
      !model.isOwn(declaration) &&
      !isHarmless(model, declaration) &&
      isContainer(model, name)
    );
  });
}

/** Where a container goes to, or comes from, code that is not read and may register anything. */
export function findEscapes(model: Model, { hasUnclearCall }: Registry): BlindSpot[] {
  const imports = model.files.flatMap(({ statements }) =>
    statements.filter(ts.isImportDeclaration),
  );
  return [
    ...model.calls.filter((call) => sharesContainer(model, call, hasUnclearCall)),
    ...imports.flatMap((statement) => importedContainers(model, statement)),
  ].map((node) => ({ node, cause: "shared-container", kinds: ALL_KINDS }));
}

/** Whether some call gives a container to a parameter of the type `any`. */
export function passesContainerAsAny(model: Model): boolean {
  return model.calls.some((call) => sharesContainer(model, call, true));
}

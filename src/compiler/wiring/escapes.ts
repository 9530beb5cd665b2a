import { ts } from "ts-morph";
import type { Model } from "../scan/model.js";

function isContainer(model: Model, expression: ts.Expression): boolean {
  if (ts.isObjectLiteralExpression(expression)) {
    return expression.properties.some((property) =>
      ts.isPropertyAssignment(property)
        ? isContainer(model, property.initializer)
        : ts.isShorthandPropertyAssignment(property) && isContainer(model, property.name),
    );
  }
  if (ts.isFunctionLike(expression) || ts.isLiteralExpression(expression)) return false;
  const symbol = model.checker.getTypeAtLocation(expression).getNonNullableType().getSymbol();
  if (!symbol?.name.endsWith("Container")) return false;
  const library = model.symbols.packageOf(symbol.declarations?.[0]);
  return library === "beanwire" || library === "tsyringe";
}

function runsUnseenCode(
  { checker, symbols }: Model,
  call: ts.CallExpression | ts.NewExpression,
): boolean {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (symbols.isPlatform(declaration) || symbols.packageOf(declaration) === "beanwire")
    return false;
  return !(declaration as Partial<ts.FunctionLikeDeclaration> | undefined)?.body;
}

/** Whether a container is handed to code that cannot be read, and that may register anything. */
export function containerEscapes(model: Model): boolean {
  return model.calls.some(
    (call) =>
      !ts.isDecorator(call.parent) &&
      call.arguments?.some((argument) => isContainer(model, argument)) &&
      runsUnseenCode(model, call),
  );
}

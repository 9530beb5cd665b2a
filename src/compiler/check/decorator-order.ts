import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { warningAt } from "../location.js";
import { findBuiltIn } from "../scan/annotations.js";
import type { Model } from "../scan/model.js";
import { unwrap } from "../scan/syntax.js";
import { resultsOf } from "../wiring/control-flow.js";

/** The functions that the expression is, or that a call of it returns, where the source has them. */
function functionsOf(model: Model, given: ts.Expression, depth = 0): ts.FunctionLikeDeclaration[] {
  const expression = unwrap(given);
  if (ts.isArrowFunction(expression) || ts.isFunctionExpression(expression)) return [expression];
  if (depth > 5) return [];
  const follow = (next: ts.Expression): ts.FunctionLikeDeclaration[] =>
    functionsOf(model, next, depth + 1);
  if (ts.isCallExpression(expression)) {
    return follow(expression.expression).flatMap(resultsOf).flatMap(follow);
  }
  const declaration = model.symbols.symbolOf(expression)?.declarations?.at(-1);
  if (declaration && ts.isFunctionDeclaration(declaration) && declaration.body) {
    return [declaration];
  }
  const held = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  return held ? follow(held) : [];
}

function mayBeClass({ checker }: Model, type: ts.Type): boolean {
  const apparent = checker.getApparentType(type);
  return (
    apparent.getConstructSignatures().length + apparent.getCallSignatures().length > 0 ||
    !!(type.flags & ts.TypeFlags.Any)
  );
}

function replacesClass(model: Model, { expression }: ts.Decorator): boolean {
  const { checker, symbols } = model;
  const functions = functionsOf(model, expression);
  if (functions.length === 0) {
    // Of a library's, only the type shows: one that gives back what it got returns that very type.
    const [signature] = checker.getTypeAtLocation(expression).getCallSignatures();
    const result = signature?.getReturnType();
    const isVague = !result || result.flags & (ts.TypeFlags.TypeParameter | ts.TypeFlags.Any);
    return !isVague && mayBeClass(model, result);
  }
  return functions.some((decorator) =>
    resultsOf(decorator).some((given) => {
      const result = unwrap(given);
      const first = ts.isCallExpression(result) && result.arguments[0];
      // `Object.assign(type, …)` and `Object.freeze(type)` return what they get.
      const same =
        first && symbols.isPlatform(symbols.symbolOf(result.expression)?.valueDeclaration)
          ? unwrap(first)
          : result;
      if (symbols.symbolOf(same)?.valueDeclaration === decorator.parameters[0]) return false;
      const type = checker.getTypeAtLocation(result);
      return ts.isCallExpression(result) && type.flags & ts.TypeFlags.Any
        ? same !== result
        : mayBeClass(model, type);
    }),
  );
}

/** Warns of a legacy decorator above `@Bean` that puts another class in the place of the bean's. */
export function checkDecoratorOrder(model: Model): Diagnostic[] {
  if (!model.program.getCompilerOptions().experimentalDecorators) return [];
  return model.classes.flatMap((owner) => {
    const bean = findBuiltIn(owner, "Bean");
    const above = owner.otherDecorators.filter(({ end }) => bean && end <= bean.node.pos);
    return above
      .filter((decorator) => replacesClass(model, decorator))
      .map(({ expression }) => {
        const name = (
          ts.isCallExpression(expression) ? expression.expression : expression
        ).getText();
        const message = `@${name} replaces ${owner.name} after @Bean was applied, so the class that takes its place may have no scope, args or as.`;
        return warningAt(expression, "replaced-class", message, `Write @Bean above @${name}.`);
      });
  });
}

import { ts } from "ts-morph";
import { findBuiltIn } from "./annotations.js";
import { lineageOf } from "./lineage.js";
import { append } from "./memo.js";
import type { ClassModel } from "./model.js";
import type { Scanner } from "./scanner.js";

/** Every type that the class names in `implements`: itself, through a base, or through `extends`. */
function interfacesOf({ checker }: Scanner, bean: ClassModel): Set<ts.Symbol> {
  const found = new Set<ts.Symbol>();
  const addHeritage = (declaration: ts.Node): void => {
    if (!ts.isClassLike(declaration) && !ts.isInterfaceDeclaration(declaration)) return;
    for (const named of declaration.heritageClauses?.flatMap(({ types }) => types) ?? []) {
      const type = checker.getTypeAtLocation(named);
      for (const part of type.isIntersection() ? [type, ...type.types] : [type]) {
        for (const symbol of [part.aliasSymbol, part.getSymbol()]) {
          if (!symbol || found.has(symbol)) continue;
          found.add(symbol);
          symbol.declarations?.forEach(addHeritage);
        }
      }
    }
  };
  lineageOf(bean).forEach(({ node }) => addHeritage(node));
  return found;
}

/** Files each `@Bean` under the interfaces that it implements. */
export function indexImplementers(scanner: Scanner, classes: readonly ClassModel[]): void {
  for (const bean of classes) {
    if (bean.isAbstract || !findBuiltIn(bean, "Bean")) continue;
    for (const symbol of interfacesOf(scanner, bean)) append(scanner.implementers, symbol, bean);
  }
}

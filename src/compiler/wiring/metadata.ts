import { ts } from "ts-morph";
import type { ClassModel, Model } from "../scan/model.js";

/** Whether the project's compiler records declared types for the runtime. */
export function emitsMetadata({ program }: Model): boolean {
  const { experimentalDecorators, emitDecoratorMetadata } = program.getCompilerOptions();
  return !!experimentalDecorators && !!emitDecoratorMetadata;
}

/** Whether it records those of the class's own constructor, which takes a decorator. */
export function hasConstructorMetadata(model: Model, owner: ClassModel): boolean {
  const elements = [owner, ...(owner.constructorParameters ?? [])];
  return (
    emitsMetadata(model) &&
    elements.some(({ annotations, otherDecorators }) => annotations.length + otherDecorators.length)
  );
}

/** The name that metadata reads for a written type: none for an interface or an `import type`. */
export function namedInMetadata(model: Model, written: ts.TypeNode): ts.EntityName | undefined {
  if (!ts.isTypeReferenceNode(written)) return undefined;
  const { typeName } = written;
  const declarations = model.checker.getSymbolAtLocation(typeName)?.declarations ?? [];
  if (declarations.some(ts.isTypeOnlyImportDeclaration)) return undefined;
  const declaration = model.symbols.symbolOf(typeName)?.valueDeclaration;
  return declaration && ts.isClassLike(declaration) ? typeName : undefined;
}

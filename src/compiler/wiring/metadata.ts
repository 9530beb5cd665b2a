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

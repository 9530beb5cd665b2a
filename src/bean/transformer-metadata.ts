// Most beans have none of class-transformer's decorators, and converting their members would cost
// several times as much as all the rest. Only its private storage can tell; a contract test pins it.
import { defaultMetadataStorage } from "#transformer-storage";
import { TransformationType, type TypeMetadata, plainToClassFromExist } from "class-transformer";
import { type AbstractClass, lineage } from "../annotation/class.js";

let isSameStorage: boolean | undefined;

/** A bundler may pair us with another build of the storage than the one that is in use. */
function checkStorage(): boolean {
  class Probe {}
  defaultMetadataStorage.addExcludeMetadata({ target: Probe, propertyName: "probe", options: {} });
  return !("probe" in plainToClassFromExist(new Probe(), { probe: true }));
}

/** What `@Type` says of a property that has no `@Transform`, where the storage can tell. */
export function typeMetadataOf(type: AbstractClass, property: string): TypeMetadata | undefined {
  if (!(isSameStorage ??= checkStorage())) return undefined;
  const toClass = TransformationType.PLAIN_TO_CLASS;
  if (defaultMetadataStorage.findTransformMetadatas(type, property, toClass)[0]) return undefined;
  return defaultMetadataStorage.findTypeMetadata(type, property);
}

/** Whether class-transformer may have something to say about the class's members. */
export function mayConvert(type: AbstractClass): boolean {
  if (!(isSameStorage ??= checkStorage())) return true;
  const tables = Object.entries(defaultMetadataStorage) as [string, Map<unknown, unknown>][];
  return tables.some(
    ([name, table]) => name.endsWith("Metadatas") && lineage(type).some((at) => table.has(at)),
  );
}

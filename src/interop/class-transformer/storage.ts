// class-transformer does not export the storage that its decorators write to. A contract test pins
// what is used of it.
import { Exclude, Expose, Transform, Type } from "class-transformer";
import { defaultMetadataStorage } from "class-transformer/cjs/storage.js";

type Storage = typeof defaultMetadataStorage;
type Table = Map<unknown, unknown>;

const TABLES = ["_excludeMetadatas", "_exposeMetadatas", "_transformMetadatas", "_typeMetadatas"];

let found: Storage | undefined;

/** Finds the tables that the decorators write to, by spying on `Map.has` while each one runs. */
function tablesInUse(probe: object): Table[] {
  const { has } = Map.prototype as { has: (this: Table, key: unknown) => boolean };
  const tables = new Set<Table>();
  Map.prototype.has = function (this: Table, key: unknown) {
    if (key === probe.constructor) tables.add(this);
    return has.call(this, key);
  };
  try {
    for (const decorate of [Exclude(), Expose(), Transform(() => 0), Type()]) decorate(probe, "");
  } finally {
    Map.prototype.has = has;
  }
  return [...tables];
}

/**
 * The package has three builds and no export map, so a bundler may give the deep import one build,
 * and the user's decorators another. The imported storage then gets the other's tables.
 */
function findStorage(): Storage {
  class Probe {}
  const storage = defaultMetadataStorage;
  Exclude()(Probe.prototype, "");
  if (storage.findExcludeMetadata(Probe, "")) return storage;
  const tables = tablesInUse(Probe.prototype).map((table, index) => [TABLES[index], table]);
  return Object.assign(Object.create(storage), Object.fromEntries(tables)) as Storage;
}

/** What class-transformer's decorators have recorded. */
export function transformerStorage(): Storage {
  found ??= findStorage();
  return found;
}

/** The storage's four tables, whose keys are classes. */
export function transformerTables(): Table[] {
  return TABLES.map((name) => Reflect.get(transformerStorage(), name) as Table);
}

import { Module, Provides, setting } from "beanwire";
import { Database, openDatabase } from "./database.js";
import { Transaction } from "./transaction.js";

@Module({ beans: [Transaction] })
export class StorageModule {
  @Provides(Database, {
    args: [setting("notes.file", "notes.jsonl")],
    dispose: (database) => database.close(),
  })
  database(path: string): Promise<Database> {
    return openDatabase(path);
  }
}

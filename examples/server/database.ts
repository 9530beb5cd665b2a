import { AsyncLocalStorage } from "node:async_hooks";
import { PGlite, type Transaction } from "@electric-sql/pglite";
import { Bean, Inject, Module, Provides, defineInterceptor, setting } from "beanwire";

/** Runs each query in its caller's transaction, if the caller has one. */
@Bean()
export class Database {
  @Inject(PGlite) private postgres!: PGlite;
  private readonly current = new AsyncLocalStorage<Transaction>();

  async query<Row>(sql: string, values: unknown[] = []): Promise<Row[]> {
    const { rows } = await (this.current.getStore() ?? this.postgres).query<Row>(sql, values);
    return rows;
  }

  /** Commits when `work` succeeds, and rolls back when it fails. A nested call joins the outer one. */
  transaction(work: () => Promise<unknown>): Promise<unknown> {
    if (this.current.getStore()) return work();
    return this.postgres.transaction((transaction) => this.current.run(transaction, work));
  }
}

/** Runs an async method in a transaction. */
export const Transactional = defineInterceptor("Transactional", {
  args: [Database],
  around: ({ proceed }, database) => database.transaction(() => proceed()),
});

/** PGlite is Postgres inside the process. It keeps its data in a folder. */
@Module({ beans: [Database] })
export class DatabaseModule {
  @Provides(PGlite, {
    args: [setting("notes.file", "notes.pgdata")],
    dispose: (postgres) => postgres.close(),
  })
  postgres(path: string): Promise<PGlite> {
    return PGlite.create(path);
  }
}

import { Bean, Inject, PreDestroy } from "beanwire";
import { InjectLogger, type Logger } from "../logger.js";
import { Database } from "./database.js";

/** The writes of one request. No other request sees them until they are committed. */
@Bean({ scope: "scoped" })
export class Transaction {
  @Inject(Database) private database!: Database;
  @InjectLogger() private log!: Logger;
  private pending: object[] = [];

  select(): object[] {
    return [...this.database.rows, ...this.pending];
  }

  insert(row: object): void {
    this.pending.push(row);
  }

  async commit(): Promise<void> {
    await this.database.append(this.pending);
    this.pending = [];
  }

  @PreDestroy()
  rollBack(): void {
    if (this.pending.length > 0) this.log(`Rolled back ${this.pending.length} row(s).`);
  }
}

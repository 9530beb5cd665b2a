import { open } from "node:fs/promises";

/** Stands in for a real database and its driver. */
export abstract class Database {
  abstract readonly rows: readonly object[];
  abstract append(rows: readonly object[]): Promise<void>;
  abstract close(): Promise<void>;
}

/** A database whose rows are the lines of a file, in JSON. */
export async function openDatabase(path: string): Promise<Database> {
  const file = await open(path, "a+");
  try {
    const lines = (await file.readFile("utf8")).split("\n").filter(Boolean);
    const rows = lines.map((line) => JSON.parse(line) as object);
    return {
      rows,
      async append(added) {
        await file.appendFile(added.map((row) => `${JSON.stringify(row)}\n`).join(""));
        rows.push(...added);
      },
      close: () => file.close(),
    };
  } catch (error) {
    // The container disposes only a bean that became ready.
    await file.close();
    throw error;
  }
}

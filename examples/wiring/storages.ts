import { type FileHandle, mkdir, open, readFile } from "node:fs/promises";
import { dirname } from "node:path";
import type { Storage } from "./services.js";

/** Forgets everything when the program ends. */
export class MemoryStorage implements Storage {
  addresses = new Set<string>();

  async has(address: string): Promise<boolean> {
    return this.addresses.has(address);
  }

  async add(address: string): Promise<void> {
    this.addresses.add(address);
  }
}

/** One address per line of a file. */
export class FileStorage implements Storage {
  #file: FileHandle | undefined;

  constructor(private readonly path: string) {}

  async open(): Promise<void> {
    await mkdir(dirname(this.path), { recursive: true });
    this.#file = await open(this.path, "a");
  }

  async close(): Promise<void> {
    await this.#file?.close();
  }

  async has(address: string): Promise<boolean> {
    return (await readFile(this.path, "utf8")).split("\n").includes(address);
  }

  async add(address: string): Promise<void> {
    await this.#file!.appendFile(`${address}\n`);
  }
}

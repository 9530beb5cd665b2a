import { randomUUID } from "node:crypto";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Mailer } from "./services.js";

/** Prints mail in place of sending it. */
export class ConsoleMailer implements Mailer {
  async send(to: string, text: string): Promise<void> {
    console.log(`Mail to ${to}: ${text}`);
  }
}

/** Leaves each mail as a file in a folder, for a mail server to pick up. */
export class SpoolMailer implements Mailer {
  folder = "spool";
  headers = new Map<string, string>();

  async send(to: string, text: string): Promise<void> {
    const headers = [...this.headers, ["To", to]].map(([name, value]) => `${name}: ${value}`);
    await mkdir(this.folder, { recursive: true });
    await writeFile(join(this.folder, `${randomUUID()}.eml`), [...headers, "", text].join("\r\n"));
    console.log(`Spooled a mail to ${to} in ${this.folder}`);
  }
}

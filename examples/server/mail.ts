import { appendFile } from "node:fs/promises";
import { Bean, Module, Value } from "beanwire";
import { InjectLogger, type Logger } from "./logger.js";

export abstract class Mailer {
  abstract send(to: string, text: string): Promise<void>;
}

/** The mailer for as long as there is no other. */
@Bean({ as: Mailer, fallback: true })
export class LogMailer implements Mailer {
  @InjectLogger() private log!: Logger;

  async send(to: string, text: string): Promise<void> {
    this.log(`Mail to ${to}: ${JSON.stringify(text)}`);
  }
}

/** Exists only with MAIL_KIND=file, and only then is MAIL_FILE required. */
@Bean({ as: Mailer, when: { setting: "mail.kind", equals: "file" } })
export class FileMailer implements Mailer {
  @Value("mail.file", { type: String }) private path!: string;

  send(to: string, text: string): Promise<void> {
    return appendFile(this.path, `To: ${to}\n\n${text}\n\n`);
  }
}

@Module({ beans: [LogMailer, FileMailer] })
export class MailModule {}

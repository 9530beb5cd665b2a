import { Bean, Inject } from "beanwire";
import { OnEvent } from "../events.js";
import { Mailer } from "../mail.js";
import type { Note } from "./notes.js";

/** Mails a note to each @name in it. */
@Bean()
export class Mentions {
  @Inject(Mailer) private mailer!: Mailer;

  @OnEvent("note.added")
  async notify({ author, text }: Note): Promise<void> {
    for (const mention of new Set(text.match(/@\w+/g))) {
      await this.mailer.send(mention.slice(1), `${author} wrote: ${text}`);
    }
  }
}

import { IncomingMessage } from "node:http";
import { Bean, Inject, Value } from "beanwire";
import { NoteStore } from "./note-store.js";

export interface Reply {
  readonly status: number;
  readonly body: unknown;
}

/** Who is calling. There is one for each request. */
@Bean({ scope: "scoped" })
export class Caller {
  @Inject(IncomingMessage) private request!: IncomingMessage;

  get name(): string {
    return String(this.request.headers["x-user"] ?? "anonymous");
  }
}

/** Answers `GET /notes` and `POST /notes`. */
export class NotesHandler {
  @Inject(IncomingMessage) private request!: IncomingMessage;
  @Inject(Caller) private caller!: Caller;
  @Inject(NoteStore) private store!: NoteStore;
  @Value("notes.maxLength", { default: 280 }) private maxLength!: number;

  async handle(): Promise<Reply> {
    const { method, url } = this.request;
    if (url === "/notes" && method === "GET") return { status: 200, body: this.store.list() };
    if (url === "/notes" && method === "POST") return this.add();
    return { status: 404, body: { error: "Try GET /notes or POST /notes." } };
  }

  private async add(): Promise<Reply> {
    let text = "";
    for await (const chunk of this.request.setEncoding("utf8")) {
      if (text.length <= this.maxLength) text += chunk as string;
    }
    if (text === "" || text.length > this.maxLength) {
      return { status: 400, body: { error: `A note has 1 to ${this.maxLength} characters.` } };
    }
    const note = { author: this.caller.name, text };
    await this.store.add(note);
    return { status: 201, body: note };
  }
}

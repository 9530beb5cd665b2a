import { IncomingMessage } from "node:http";
import { Bean, Inject, Value } from "beanwire";
import { currentOf } from "beanwire/node";
import type { FastifyInstance } from "fastify";
import { Routes } from "../http-server.js";
import { Transaction } from "../storage/transaction.js";
import { NoteRepository } from "./note-repository.js";

/** Who is calling. There is one for each request. */
@Bean({ scope: "scoped" })
export class Caller {
  @Inject(IncomingMessage) private request!: IncomingMessage;

  get name(): string {
    return String(this.request.headers["x-user"] ?? "anonymous");
  }
}

@Bean({ as: Routes })
export class NoteRoutes implements Routes {
  @Inject(NoteRepository) private notes!: NoteRepository;
  @Inject(currentOf(Caller)) private caller!: () => Caller;
  @Inject(currentOf(Transaction)) private transaction!: () => Transaction;
  @Value("notes.maxLength", { default: 280 }) private maxLength!: number;

  addTo(server: FastifyInstance): void {
    server.get("/notes", async () => this.notes.list());

    const schema = { body: { type: "string", minLength: 1, maxLength: this.maxLength } };
    server.post<{ Body: string }>("/notes", { schema }, async (request, reply) => {
      const note = { author: this.caller().name, text: request.body };
      this.notes.add(note);
      // Before the answer, so that a client who hears 201 can rely on it.
      await this.transaction().commit();
      return reply.code(201).send(note);
    });
  }
}

import { IncomingMessage } from "node:http";
import { Bean, Inject, Value } from "beanwire";
import { currentOf } from "beanwire/node";
import type { FastifyReply, FastifyRequest } from "fastify";
import { Route } from "../http-server.js";
import { type Note, Notes } from "./notes.js";

/** Who is calling. There is one for each request. */
@Bean({ scope: "scoped" })
export class Caller {
  @Inject(IncomingMessage) private request!: IncomingMessage;

  get name(): string {
    return String(this.request.headers["x-user"] ?? "anonymous");
  }
}

@Bean()
export class NoteRoutes {
  @Inject(Notes) private notes!: Notes;
  @Inject(currentOf(Caller)) private caller!: () => Caller;
  @Value("notes.maxLength", { default: 280 }) private maxLength!: number;

  @Route("GET", "/notes")
  list(): Promise<Note[]> {
    return this.notes.list();
  }

  @Route("POST", "/notes")
  async add({ body }: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    if (typeof body !== "string" || body === "" || body.length > this.maxLength) {
      return reply.code(400).send({ message: `Send 1 to ${this.maxLength} characters of text.` });
    }
    const note = { author: this.caller().name, text: body };
    await this.notes.add(note);
    return reply.code(201).send(note);
  }
}

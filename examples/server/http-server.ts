import { Bean, Container, Inject, PostStart, PreStop, defineValue } from "beanwire";
import { scopePerRequest } from "beanwire/node";
import Fastify, { type FastifyInstance } from "fastify";
import { InjectLogger, type Logger } from "./logger.js";

export class ServerSettings {
  host = "127.0.0.1";
  port = 3000;
}

export const InjectServerSettings = defineValue("InjectServerSettings", { type: ServerSettings });

/** A feature adds its routes with a bean that is registered as this. */
export abstract class Routes {
  abstract addTo(server: FastifyInstance): void;
}

/** Listens once every bean is ready, and stops before any is disposed. */
@Bean({ args: [Container] })
export class HttpServer {
  @Inject(ServerSettings) private settings!: ServerSettings;
  @Inject(Routes, { all: true }) private routes!: Routes[];
  @InjectLogger() private log!: Logger;
  // A request that has reached us while we stop is served, not turned away.
  private readonly server = Fastify({ return503OnClosing: false });
  private readonly inScope;
  private isStopping = false;
  url = "";

  constructor(container: Container) {
    this.inScope = scopePerRequest(container);
  }

  @PostStart()
  async listen(): Promise<void> {
    const { server, settings } = this;
    server.addHook("onRequest", (request, reply, done) =>
      this.inScope(request.raw, reply.raw, done),
    );
    server.addHook("onSend", async (_request, reply) => {
      // A connection that is kept alive would hold up the stop.
      if (this.isStopping) reply.header("connection", "close");
    });
    server.addHook("onError", async (_request, _reply, error) => this.log(error.message));
    server.addContentTypeParser("*", { parseAs: "string" }, (_request, text, done) =>
      done(null, text),
    );
    for (const routes of this.routes) routes.addTo(server);
    this.url = await server.listen({ host: settings.host, port: settings.port });
    this.log(`Listening on ${this.url}/notes`);
  }

  @PreStop()
  async stop(): Promise<void> {
    this.isStopping = true;
    await this.server.close();
    // A handler may still be running for a client that has hung up.
    await this.inScope.drain();
    this.log("Stopped.");
  }
}

import {
  type AnnotatedBean,
  Bean,
  Container,
  Inject,
  PostStart,
  PreStop,
  annotatedWith,
  defineAnnotation,
  defineValue,
} from "beanwire";
import { fastifyScopes } from "beanwire/node";
import Fastify from "fastify";
import { InjectLogger, type Logger } from "./logger.js";

export class ServerSettings {
  host = "127.0.0.1";
  port = 3000;
}

export const InjectServerSettings = defineValue("InjectServerSettings", { type: ServerSettings });

interface RouteMembers {
  method: "GET" | "POST";
  url: string;
}

/** Makes a registered bean's method a Fastify handler. */
export const Route = defineAnnotation<RouteMembers>("Route", {
  target: ["method"],
  positional: ["method", "url"],
});

/** Listens once every bean is ready, and stops before any is disposed. */
@Bean()
export class HttpServer {
  @Inject(Container) private container!: Container;
  @Inject(ServerSettings) private settings!: ServerSettings;
  @Inject(annotatedWith(Route)) private routes!: AnnotatedBean<RouteMembers>[];
  @InjectLogger() private log!: Logger;
  // A request that has reached us while we stop is served, not turned away.
  private readonly server = Fastify({ return503OnClosing: false });
  private isStopping = false;
  url = "";

  @PostStart()
  async listen(): Promise<void> {
    const { server, settings } = this;
    await server.register(fastifyScopes(this.container));
    server.addHook("onSend", async (_request, reply) => {
      // A connection that is kept alive would hold up the stop.
      if (this.isStopping) reply.header("connection", "close");
    });
    server.addHook("onError", async (_request, _reply, error) => this.log(error.message));
    server.addContentTypeParser("*", { parseAs: "string" }, (_request, text, done) =>
      done(null, text),
    );
    for (const { bean, name, members } of this.routes) {
      server.route({ ...members, handler: Reflect.get(bean, name!).bind(bean) });
    }
    this.url = await server.listen({ host: settings.host, port: settings.port });
    this.log(`Listening on ${this.url}/notes`);
  }

  @PreStop()
  async stop(): Promise<void> {
    this.isStopping = true;
    await this.server.close();
    this.log("Stopped.");
  }
}

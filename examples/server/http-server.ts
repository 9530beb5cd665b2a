import { once } from "node:events";
import { IncomingMessage, type ServerResponse, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Container, Inject, Value } from "beanwire";
import { NotesHandler, type Reply } from "./notes-handler.js";

/** Gives each request a scope. It opens after the container has started, and closes before it. */
export class HttpServer {
  @Inject(Container) private container!: Container;
  @Value("port", { default: 3000 }) private port!: number;
  private readonly server = createServer((request, response) => void this.serve(request, response));

  /** Starts listening, and gives the address. */
  async listen(): Promise<string> {
    await once(this.server.listen(this.port, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Takes no new request, and waits for those under way. */
  async close(): Promise<void> {
    await once(this.server.close(), "close");
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { status, body } = await this.reply(request).catch((error: unknown) => {
      console.error(error);
      return { status: 500, body: { error: "Something went wrong." } };
    });
    // A connection that is kept alive would hold up the shutdown.
    if (!this.server.listening) response.setHeader("connection", "close");
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  }

  private async reply(request: IncomingMessage): Promise<Reply> {
    await using scope = this.container.createScope();
    scope.register(IncomingMessage, { useValue: request });
    return await scope.resolve(NotesHandler).handle();
  }
}

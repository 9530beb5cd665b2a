import type { IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Readable } from "node:stream";

/**
 * Tells when a request's handler is done. Node's events do not: "close" also comes when the client
 * hangs up on a running handler, and "finish" never comes after that.
 */
export class ResponseWatcher {
  /** The handler has ended or destroyed the response. */
  private isEnded: boolean;
  /** The response has been sent, or the client has hung up. */
  private isClosed: boolean;
  private isDone = false;
  /** The handlers that returned a promise, and those of them that are still running. */
  private promised = 0;
  private running = 0;
  /** The stream that is piped into the response. */
  private source: Readable | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    request: IncomingMessage,
    private readonly response: ServerResponse,
    private readonly abandonAfter: number,
    private readonly onDone: (wasAbandoned: boolean) => void,
  ) {
    this.isEnded = response.writableEnded;
    this.isClosed = response.destroyed || (response.socket ?? request.socket).destroyed;
    this.endsWith("end");
    this.endsWith("destroy");
    response.on("pipe", (source) => {
      this.source = source;
      this.check();
    });
    response.on("unpipe", (source) => {
      if (source === this.source && !this.isClosed) this.source = undefined;
    });
    const onClose = (): void => {
      this.isClosed = true;
      this.check();
    };
    // This must run before the pipe's own listener, which unpipes and so hides the source.
    response.prependListener("close", onClose);
    if (!response.socket && !this.isClosed) watchQueued(request.socket, response, onClose);
    this.check();
  }

  /** Counts the handler as running until `work` has settled, whatever the response does. */
  waitFor(work: Promise<unknown>, isWholeHandler: boolean): void {
    const settle = (): void => {
      this.running--;
      this.check();
    };
    if (isWholeHandler) this.promised++;
    this.running++;
    work.then(settle, settle);
  }

  /** Notes that the handler has nothing more to give to the response. */
  markEnded(): void {
    this.isEnded = true;
    this.check();
  }

  private endsWith(method: "end" | "destroy"): void {
    const { response } = this;
    const original = response[method].bind(response) as (...args: unknown[]) => ServerResponse;
    response[method] = (...args: unknown[]) => {
      const result = original(...args);
      this.markEnded();
      return result;
    };
  }

  private check(): void {
    // The other listeners of this event, and the code after `end()`, may still use their beans.
    if (this.isClosed && !this.isDone) setImmediate(() => this.decide());
  }

  private decide(): void {
    if (this.isDone || this.running > 0) return;
    const { source } = this;
    if (source?.destroyed && source.closed === false) {
      // A generator behind the stream may be in the middle of a step.
      source.once("close", () => this.check());
    } else if (this.isEnded || source || this.promised > 0) {
      return this.finish(false);
    }
    if (this.abandonAfter === Infinity) return;
    this.timer ??= setTimeout(() => this.finish(true), this.abandonAfter).unref();
  }

  private finish(wasAbandoned: boolean): void {
    this.isDone = true;
    clearTimeout(this.timer);
    this.onDone(wasAbandoned);
  }
}

const queues = /* @__PURE__ */ new WeakMap<Socket, Set<() => void>>();

/**
 * A pipelined response that is queued behind another gets no "close" when the connection is cut.
 */
function watchQueued(socket: Socket, response: ServerResponse, onClose: () => void): void {
  const queue = queues.get(socket) ?? new Set();
  if (!queues.has(socket)) {
    queues.set(socket, queue);
    socket.once("close", () => queue.forEach((notify) => notify()));
  }
  queue.add(onClose);
  response.once("close", () => queue.delete(onClose));
}

import type { ServerResponse } from "node:http";
import { finished } from "node:stream";
import type { ResponseWatcher } from "./response-watcher.js";

/** The documented members of Fastify's reply that are used here. */
export interface Reply {
  readonly raw: ServerResponse;
  readonly sent: boolean;
  send: (...args: unknown[]) => unknown;
  hijack: () => unknown;
  then: (...args: unknown[]) => void;
}

/**
 * Tells a `ResponseWatcher` what only Fastify's reply shows. Fastify does not end the response of a
 * hijacked reply, nor, once the client has gone, that of a web stream or of an empty answer.
 */
export class ReplyWatcher {
  /** `send` or `hijack` has been called. */
  isAnswered = false;
  /** Resolves if somebody awaits the reply in vain: Fastify never settles it after a hang-up. */
  private readonly whenStuck: Promise<void>;

  constructor(
    reply: Reply,
    private readonly response: ResponseWatcher,
  ) {
    const { send, hijack, then } = reply;
    reply.send = (...args) => {
      this.isAnswered = true;
      return send.apply(reply, args);
    };
    reply.hijack = () => {
      this.isAnswered = true;
      response.markEnded();
      return hijack.call(reply);
    };
    this.whenStuck = new Promise((resolve) => {
      reply.then = (...args) => {
        then.apply(reply, args);
        finished(reply.raw, () => {
          if (!reply.sent) resolve();
        });
      };
    });
  }

  /** Keeps the scope while `work` runs. */
  waitFor(work: Promise<unknown>): void {
    this.response.waitFor(Promise.race([work, this.whenStuck]), false);
  }

  /** Keeps the scope while an async handler runs. If it leaves no answer, none will come. */
  waitForHandler(handled: Promise<unknown>): void {
    const endUnlessAnswered = (): void => {
      if (!this.isAnswered) this.response.markEnded();
    };
    // Fastify reacts to the promise after this, and may still send its result or its error.
    const onSettled = (): void => {
      setImmediate(endUnlessAnswered);
    };
    this.waitFor(handled.then(onSettled, onSettled));
  }

  /** The `onSend` hooks have run, and only the writing is left. */
  markSent(): void {
    this.response.markEnded();
  }
}

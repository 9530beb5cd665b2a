import type { IncomingMessage, ServerResponse } from "node:http";
import type { Container } from "../container/container.js";
import { expectContainer } from "../container/expect-container.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";

/** A timer that is given more milliseconds than this fires at once. */
export const LONGEST_TIMEOUT = 0x7fffffff;

function refuse(problem: string, fix: string): never {
  throw new BeanwireError("INVALID_VALUE", problem, fix);
}

/** Refuses a wrong call of `scopePerRequest` or `fastifyScopes`, which `name` tells apart. */
export function checkArguments(
  name: string,
  container: Container,
  prepare: unknown,
  abandonAfter: number,
): void {
  expectContainer(container, `The first argument of ${name}`);
  if (prepare !== undefined && typeof prepare !== "function") {
    refuse(
      `The second argument of ${name} is not a function.`,
      `Write ${name}(container, prepare, options), with undefined if there is nothing to prepare.`,
    );
  }
  const fitsTimer =
    typeof abandonAfter === "number" && abandonAfter >= 0 && abandonAfter <= LONGEST_TIMEOUT;
  if (!fitsTimer && abandonAfter !== Infinity) {
    refuse(
      "abandonAfter is not a time.",
      `Give 0 to ${LONGEST_TIMEOUT} milliseconds, or Infinity.`,
    );
  }
}

/** Refuses a wrong call of the middleware. */
export function checkCall(request: IncomingMessage, response: ServerResponse, next: unknown): void {
  const isNative = typeof request?.emit === "function" && typeof response?.end === "function";
  if (isNative && typeof next === "function") return;
  refuse(
    "The middleware of scopePerRequest takes Node's request, Node's response and a function.",
    "With Fastify, register fastifyScopes, or pass request.raw, reply.raw and done.",
  );
}

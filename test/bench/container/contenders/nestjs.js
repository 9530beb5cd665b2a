import "reflect-metadata";
import { Module, Scope } from "@nestjs/common";
import { ContextIdFactory, NestFactory } from "@nestjs/core";
import { classSource } from "../source.js";

export const header = `import { Inject, Injectable, Scope } from "@nestjs/common";
import { REQUEST } from "@nestjs/core";`;

/** No class stands twice in a graph, so one instance for each context is one for each injection. */
export function declare(bean) {
  const options = bean.scope === "singleton" ? "" : "{ scope: Scope.REQUEST }";
  return classSource(bean, {
    decorator: `@Injectable(${options})`,
    annotate: (need) => need.isRequest && "@Inject(REQUEST)",
  });
}

export async function open(beans, classes) {
  class Application {}
  function providerOf({ name, byFactory, needs }) {
    const Type = classes[name];
    if (!byFactory) return Type;
    const inject = [classes[needs[0].name]];
    return { provide: Type, useFactory: (need) => new Type(need), inject, scope: Scope.TRANSIENT };
  }
  Module({ providers: beans.map(providerOf) })(Application);
  const context = await NestFactory.createApplicationContext(Application, {
    logger: false,
    abortOnError: false,
  });
  return {
    tokenOf: ({ name }) => classes[name],
    resolve: (token) => context.get(token),
    resolveTransient: (token) => context.resolve(token),
    enter(token) {
      const id = ContextIdFactory.create();
      return () => context.resolve(token, id);
    },
    request(token, value) {
      const id = ContextIdFactory.create();
      context.registerRequestByContextId(value, id);
      return context.resolve(token, id);
    },
  };
}

import "reflect-metadata";
import { Container } from "typedi";
import { classSource } from "../source.js";

export const header = 'import { Inject, Service } from "typedi";';

export function declare(bean) {
  const decorator = bean.scope === "singleton" ? "@Service()" : "@Service({ transient: true })";
  return classSource(bean, {
    decorator,
    annotate: (need) => need.isRequest && '@Inject("request")',
  });
}

/** TypeDI searches its services and handlers one by one, so those of the warm-up must go. */
export function forget() {
  Container.of().reset({ strategy: "resetServices" });
  Container.handlers.length = 0;
}

let requests = 0;

/** `@Service` has registered the classes. */
export function open(beans, classes) {
  return {
    tokenOf: ({ name }) => classes[name],
    resolve: (token) => Container.get(token),
    request(token, value) {
      const id = `request-${requests++}`;
      const handler = Container.of(id).set("request", value).get(token);
      Container.reset(id);
      return handler;
    },
  };
}

import "reflect-metadata";
import { container } from "tsyringe";
import { classSource } from "../source.js";

export const header = 'import { inject, injectable } from "tsyringe";';

export function declare(bean) {
  const annotate = (need) => need.isRequest && '@inject("request")';
  return classSource(bean, { decorator: "@injectable()", annotate });
}

/** Making a child container walks every registration, so those of the warm-up must go. */
export const forget = () => container.reset();

export function open(beans, classes) {
  for (const { name, scope } of beans) {
    if (scope === "singleton") container.registerSingleton(classes[name]);
  }
  return {
    tokenOf: ({ name }) => classes[name],
    resolve: (token) => container.resolve(token),
    async request(token, value) {
      const scope = container.createChildContainer();
      scope.register("request", { useValue: value });
      const handler = scope.resolve(token);
      await scope.dispose();
      return handler;
    },
  };
}

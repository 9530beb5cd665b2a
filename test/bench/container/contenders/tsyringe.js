import "reflect-metadata";
import { Lifecycle, container } from "tsyringe";
import { classSource } from "../source.js";

export const header = 'import { inject, injectable } from "tsyringe";';

export function declare(bean) {
  const annotate = (need) => need.isRequest && '@inject("request")';
  return classSource(bean, { decorator: "@injectable()", annotate });
}

/** Making a child container walks every registration, so those of the warm-up must go. */
export const forget = () => container.reset();

export function open(beans, classes) {
  for (const { name, scope, byFactory, needs } of beans) {
    const Type = classes[name];
    if (scope === "singleton") container.registerSingleton(Type);
    else if (scope === "scoped") {
      container.register(Type, { useClass: Type }, { lifecycle: Lifecycle.ContainerScoped });
    } else if (byFactory) {
      const Need = classes[needs[0].name];
      container.register(Type, { useFactory: (asker) => new Type(asker.resolve(Need)) });
    }
  }
  return {
    tokenOf: ({ name }) => classes[name],
    resolve: (token) => container.resolve(token),
    enter(token) {
      const scope = container.createChildContainer();
      return () => scope.resolve(token);
    },
    async request(token, value) {
      const scope = container.createChildContainer();
      scope.register("request", { useValue: value });
      const handler = scope.resolve(token);
      await scope.dispose();
      return handler;
    },
  };
}

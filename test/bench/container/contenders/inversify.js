import { Container } from "inversify";
import { classSource } from "../source.js";

export const header = 'import { inject, injectable } from "inversify";';

export function declare(bean) {
  const annotate = (need) => `@inject(${need.isRequest ? '"request"' : need.name})`;
  return classSource(bean, { decorator: "@injectable()", annotate });
}

export function open(beans, classes, options) {
  const container = new Container(options);
  for (const { name, scope } of beans) {
    const binding = container.bind(classes[name]).toSelf();
    if (scope === "singleton") binding.inSingletonScope();
  }
  return {
    tokenOf: ({ name }) => classes[name],
    resolve: (token) => container.get(token),
    request(token, value) {
      const scope = new Container({ ...options, parent: container });
      scope.bind("request").toConstantValue(value);
      const handler = scope.get(token);
      scope.unbindAll();
      return handler;
    },
  };
}

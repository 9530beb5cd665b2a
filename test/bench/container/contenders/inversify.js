import { Container } from "inversify";
import { classSource } from "../source.js";

export const header = 'import { inject, injectable } from "inversify";';

export function declare(bean) {
  const annotate = (need) => `@inject(${need.isRequest ? '"request"' : need.name})`;
  return classSource(bean, { decorator: "@injectable()", annotate });
}

export function open(beans, classes, options) {
  const container = new Container(options);
  const scoped = beans.filter(({ scope }) => scope === "scoped").map(({ name }) => classes[name]);
  for (const { name, scope, byFactory, needs } of beans) {
    const Type = classes[name];
    if (scope === "singleton") container.bind(Type).toSelf().inSingletonScope();
    else if (byFactory) {
      container.bind(Type).toResolvedValue((need) => new Type(need), [classes[needs[0].name]]);
    } else if (scope === "transient") container.bind(Type).toSelf();
  }
  /** Inversify's own request scope lasts for one call, so a child has its beans as singletons. */
  function scopeWith(value) {
    const scope = new Container({ ...options, parent: container });
    scope.bind("request").toConstantValue(value);
    for (const type of scoped) scope.bind(type).toSelf().inSingletonScope();
    return scope;
  }
  return {
    tokenOf: ({ name }) => classes[name],
    resolve: (token) => container.get(token),
    enter(token) {
      const scope = scopeWith();
      return () => scope.get(token);
    },
    request(token, value) {
      const scope = scopeWith(value);
      const handler = scope.get(token);
      scope.unbindAll();
      return handler;
    },
  };
}

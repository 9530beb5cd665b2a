import { Container } from "@needle-di/core";
import { dependenciesOf } from "../source.js";

export const header = 'import { inject } from "@needle-di/core";';

export function declare(bean) {
  const parameters = dependenciesOf(bean).map(
    (need) => `readonly ${need.key} = inject(${need.isRequest ? '"request"' : need.name})`,
  );
  return `export class ${bean.name} { constructor(${parameters.join(",")}) {} }`;
}

/** Every binding is a singleton of its container, so only a new child gives new objects. */
export function open(beans, classes) {
  const container = new Container();
  for (const { name, scope } of beans) if (scope === "singleton") container.bind(classes[name]);
  const typesBelow = (bean) => [...bean.needs.flatMap(typesBelow), classes[bean.name]];
  function childWith(types) {
    const child = container.createChild();
    for (const type of types) child.bind(type);
    return child;
  }
  return {
    tokenOf: (bean) => (bean.scope === "singleton" ? classes[bean.name] : typesBelow(bean)),
    resolve: (token) => container.get(token),
    resolveTransient: (types) => childWith(types).get(types.at(-1)),
    enter(types) {
      const scope = childWith(types);
      const type = types.at(-1);
      return () => scope.get(type);
    },
    request: (types, value) =>
      childWith(types).bind({ provide: "request", useValue: value }).get(types.at(-1)),
  };
}

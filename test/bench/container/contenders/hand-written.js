import { classSource, dependenciesOf, describedClassSource } from "../source.js";

export const header = "";

export const accepts = () => true;

function construction(bean) {
  const args = dependenciesOf(bean).map((need) => {
    if (need.isRequest) return "request";
    return need.scope === "singleton" ? `make${need.name}()` : construction(need);
  });
  return `new ${bean.name}(${args.join(", ")})`;
}

/** Each class comes with a function that wires it by nested `new` expressions. */
export function declare(bean) {
  const { name, key, scope, describes, perRequest } = bean;
  if (describes) {
    const writes = Object.entries(describes.members).map(
      ([member, value]) => `person.${member} = ${JSON.stringify(value)};`,
    );
    return `${describedClassSource(describes)}
    export class ${name} { constructor(readonly person: ${describes.type}) {} }
    export function make${name}() {
      const person = new ${describes.type}();
      ${writes.join(" ")}
      return new ${name}(person);
    }`;
  }
  if (scope === "singleton") {
    return `${classSource(bean)}
    let ${key}: ${name} | undefined;
    export function make${name}() { return (${key} ??= ${construction(bean)}); }`;
  }
  return `${classSource(bean)}
  export function make${name}(${perRequest ? "request: object" : ""}) { return ${construction(bean)}; }`;
}

export function open(beans, exported) {
  return {
    tokenOf: ({ name }) => exported[`make${name}`],
    resolve: (make) => make(),
    request: (make, value) => make(value),
  };
}

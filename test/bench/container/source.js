// The pieces of TypeScript that the contenders have in common.

/** What the bean receives, as `{ key, name }`, where `name` is the type. */
export function dependenciesOf({ needs, takesRequest }) {
  return takesRequest ? [...needs, { key: "request", name: "object", isRequest: true }] : needs;
}

/** A class whose constructor keeps its dependencies. `annotate` decorates a parameter. */
export function classSource(bean, { decorator = "", annotate = () => "", body = "" } = {}) {
  const parameters = dependenciesOf(bean).map(
    (need) => `${annotate(need) || ""} readonly ${need.key}: ${need.name}`,
  );
  const constructor = parameters.length > 0 ? `constructor(${parameters.join(",")}) {}` : "";
  return `${decorator} export class ${bean.name} { ${body} ${constructor} }`;
}

function convertingClassSource(type) {
  return `import "reflect-metadata";
  import { Transform, Type } from "class-transformer";
  export class Address { city = ""; zip = ""; }
  export class ${type} {
    @Transform(({ value }) => value.trim()) username = "";
    age = 0;
    @Type(() => Date) born?: Date = undefined;
    @Type(() => Address) address?: Address = undefined;
  }`;
}

/** The class of a described bean. Its last member is an accessor, and the others are fields. */
export function describedClassSource({ type, members, expected }) {
  if (expected) return convertingClassSource(type);
  const empty = (value) => JSON.stringify(value.constructor());
  const entries = Object.entries(members);
  const [last, value] = entries.pop();
  return `export class ${type} {
    ${entries.map(([name, value]) => `${name} = ${empty(value)};`).join(" ")}
    #${last} = ${empty(value)};
    get ${last}() { return this.#${last}; }
    set ${last}(value: ${typeof value}) { this.#${last} = value; }
  }`;
}

/** A host whose constructor has `build(Type, members)` make its bean. */
export function hostCalling(build, { name, describes }) {
  return `${describedClassSource(describes)}
  export class ${name} {
    readonly person = ${build}(${describes.type}, ${JSON.stringify(describes.members)});
  }`;
}

import { Container } from "beanwire";
import { classSource, describedClassSource } from "../source.js";

// The registration stands in the program, where the compiler looks for what provides "request".
export const header = `import { Bean, type Container, Inject, defineValue } from "beanwire";
export function expectRequests(container: Container) {
  container.register("request", { fromScope: true });
}`;

export const accepts = () => true;

export function declare(bean, { standard }) {
  const { name, scope, needs, describes, byFields } = bean;
  const decorator = scope === "singleton" ? "@Bean()" : `@Bean({ scope: "${scope}" })`;
  if (describes) {
    const { type, members } = describes;
    return `${describedClassSource(describes)}
    export const Inject${type} = defineValue("Inject${type}", { type: ${type} });
    ${decorator} export class ${name} { @Inject${type}(${JSON.stringify(members)}) person!: ${type}; }`;
  }
  if (bean.byFactory) return classSource(bean);
  if (byFields) {
    const fields = needs.map(
      (need) => `@Inject(${standard ? need.name : ""}) ${need.key}!: ${need.name};`,
    );
    return `${decorator} export class ${name} { ${fields.join(" ")} }`;
  }
  return classSource(bean, {
    decorator,
    annotate: (need) => need.isRequest && '@Inject("request")',
  });
}

export function open(beans, classes) {
  const container = new Container();
  classes.expectRequests(container);
  for (const { name, byFactory, needs } of beans) {
    const Type = classes[name];
    if (!byFactory) container.register(Type);
    else {
      const Need = classes[needs[0].name];
      container.register(Type, { useFactory: (asker) => new Type(asker.resolve(Need)) });
    }
  }
  return {
    tokenOf: ({ name }) => classes[name],
    resolve: (token) => container.resolve(token),
    enter(token) {
      const scope = container.createScope();
      return () => scope.resolve(token);
    },
    async request(token, value) {
      const scope = container.createScope();
      scope.register("request", { useValue: value });
      const handler = scope.resolve(token);
      await scope.dispose();
      return handler;
    },
  };
}

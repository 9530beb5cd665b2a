// What `check` makes of createBean, a value decorator's create, and members that it cannot read.
import test from "ava";
import { reports } from "./reports.js";

const person = `export class Person { name = ""; age = 0; friend: unknown; }
  const InjectPerson = defineValue("InjectPerson", { type: Person, required: ["name"] });
  const container = new Container({ settings: { age: 3 } }).register("bob", { useValue: {} });`;

test.serial(
  "the members of createBean and create are checked as a decorator's are",
  reports,
  `${person}
  createBean(Person, { name: "ada", friend: ref("bob"), age: setting("age") }, { container });
  // error missing-bean: Did you mean "bob"?
  createBean(Person, { friend: [ref("bop")] }, { container });
  // error missing-bean: Nothing provides "eve", which Person.friend needs.
  InjectPerson.create({ name: "ada", friend: ref("eve") }, { container });
  // error unmatched-member: call createBean with unmatched: "skip"
  createBean(Person, { nmae: "ada" } as object as {});
  createBean(Person, { nmae: "ada" } as object as {}, { unmatched: "skip" });
  // warning type-mismatch: Person.age takes number
  createBean(Person, { age: "3" as never });
  // error missing-member: lacks the required "name"
  InjectPerson.create({} as never);
  try { createBean(Person, { friend: ref("eve") }, { container }); } catch {}
  const Untyped = defineValue("Untyped");
  // error unknown-type: Untyped.create() does not know what to make
  Untyped.create({});`,
);

test.serial(
  "a call with no container is refused what only a container gives",
  reports,
  `${person}
  export class Optional { @Inject("eve", { optional: true }) a: unknown; @Value("b", { default: 1 }) b = 0; }
  export class Injected { @Inject("bob") bob: unknown; }
  export class Configured { @Value("age") age: unknown; }
  @Bean({ args: ["bob"] }) export class Constructed { constructor(readonly bob?: unknown) {} }
  createBean(Optional, {});
  createBean(Person, { age: setting("age", 1), friend: InjectPerson({ name: "eve" }) });
  // error missing-bean: createBean() is given no container, but Injected.bob needs one.
  createBean(Injected, {});
  createBean(Injected, { bob: 1 });
  // error missing-bean: Configured.age needs one
  createBean(Configured, {});
  // error missing-bean: InjectPerson.create() is given no container, but Person.friend needs one.
  InjectPerson.create({ name: "ada", friend: InjectPerson({ name: "eve", friend: ref("bob") }) });
  // error missing-bean: fromSettings needs one
  InjectPerson.create(fromSettings("ada"));
  // warning missing-bean: Constructed(#0) needs one
  createBean(Constructed, {});
  declare const options: import("beanwire").CreateBeanOptions;
  createBean(Injected, {}, options);`,
);

test.serial(
  "computed members, and computed beans among them, are named",
  reports,
  `${person}
  const base = { name: "ada", friend: ref("eve") };
  const fixed = { name: "ada", friend: ref("bob") } as const;
  declare const [row, flag, type]: [Record<string, unknown>, boolean, typeof Person];
  export class Host {
    @InjectPerson(fixed) written!: Person;
    @InjectPerson({ name: String(flag), friend: [1, 2].map(String) }) plain!: Person;
    // unseen computed-members: The members for Host.spread are computed
    @InjectPerson({ ...base }) spread!: Person;
    // unseen computed-members: Host.changeable
    @InjectPerson(base) changeable!: Person;
    // unseen computed-members: A bean among the members for Host.either
    @InjectPerson({ name: "", friend: flag ? ref("eve") : 1 }) either!: Person;
    // unseen computed-members: Host.mapped
    @InjectPerson({ name: "", friend: ["eve"].map((one) => ({ one: ref(one) })) }) mapped!: Person;
    // unseen computed-members: Host.configured
    @InjectPerson(fromSettings("ada", base)) configured!: Person;
  }
  // unseen computed-members: Other.defaulted
  const Defaulted = defineValue("Defaulted", { type: Person, defaults: base });
  const options = { type: Person };
  // unseen computed-options: The options of @Hidden
  const Hidden = defineValue("Hidden", options);
  export class Other { @Defaulted() defaulted!: Person; @Hidden() hidden!: Person; }
  createBean(Person, row);
  // unseen computed-members: createBean()
  createBean(Person, row, { container });
  // unseen computed-class: The class that createBean makes
  createBean(type, {}, { container });`,
);

test.serial("the beans among the members of a library's value decorator are needed", reports, {
  "library.d.ts": `import type { ValueAnnotation } from "beanwire";
    export declare const InjectClient: ValueAnnotation<{ log?: unknown }, object>;`,
  "main.ts": `import { InjectClient } from "./library.js";
    export class Host {
      // error missing-bean: Nothing provides "log"
      @InjectClient({ log: ref("log") }) client!: object;
    }
    new Container().resolve(Host);`,
});

test.serial(
  "a request that is not made on a container is named",
  reports,
  `const container = new Container();
  // unseen indirect-request: through this resolve
  export const get = container.resolve.bind(container);
  // unseen indirect-request: tsyringe container
  container.tsyringe.resolve("a");
  // unseen indirect-request: Declare it as Container.
  const use = (given: any) => given.resolve("a");
  use(container);
  export class Host { part: unknown; }
  // unseen wrapped-annotation: applied by a function
  Inject("a")(Host.prototype, "part", undefined);`,
);

test.serial(
  "a member that cannot be written as asked is a finding",
  reports,
  `export class Part {}
  export class Host {
    @Inject(Part, { lazy: true }) field!: Part;
    // error invalid-annotation: Host.#hidden cannot be lazy.
    @Inject(Part, { lazy: true }) #hidden!: Part;
    // error invalid-annotation: Host.take cannot be lazy.
    @Inject(Part, { lazy: true }) take(part: Part) {}
    // warning wrong-target: has only a getter
    @Inject(Part) get only(): Part { return {}; }
  }`,
);

test.serial("what a bean inherits from a library's class is named", reports, {
  "node_modules/plain/package.json": '{ "name": "plain" }',
  "node_modules/plain/index.d.ts": `export declare class Client { constructor(url: string); }
    export declare class Emitter { constructor(options?: object); }`,
  "node_modules/wired/package.json": '{ "name": "wired", "peerDependencies": { "beanwire": "*" } }',
  "node_modules/wired/index.d.ts": "export declare class Controller {}",
  "main.ts": `import { Client, Emitter } from "plain"; import { Controller } from "wired";
    // unseen library-class: Give Api @Bean({ args })
    @Bean() export class Api extends Client {}
    @Bean({ args: ["url"] }) export class Listed extends Client {}
    @Bean() export class Bus extends Emitter {}
    // unseen library-class: the needs that Users inherits
    @Bean() export class Users extends Controller {}
    new Container().register("url", { useValue: "" }).register(Api).register(Listed).register(Bus).register(Users);`,
});

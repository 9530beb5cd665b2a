import { Bean, PostConstruct, createBean, defineValue, fromSettings, ref } from "beanwire";
import { setting } from "beanwire";
import { z } from "zod";
import { app, follow, followWith, injected } from "./follow.js";

class Person {
  name = "";
}
const InjectPerson: any = defineValue("InjectPerson", { type: Person });
const nameOf = ([type, members, options]) => createBean<any>(type, members, options).name;
const ada = { name: "ada" };

for (const [wrong, says, ...right] of [
  [[new Person(), ada], ["Write createBean(Type, { name: value })."], [Person, ada]],
  [
    [Person, new Map([["name", "ada"]])],
    [
      "given as a Map",
      "Pass an object: await a promise, and read entries with Object.fromEntries().",
    ],
    [Person, Object.fromEntries(new Map([["name", "ada"]]))],
  ],
  [
    [Person, ada, { groups: "admin" }],
    ['Write groups: ["admin"].'],
    [Person, ada, { groups: ["admin"] }],
  ],
  [
    [Person, ada, { container: {} }],
    ["is not a Container", "Pass one that new Container() made."],
    [Person, ada, { container: app() }],
  ],
] as any) {
  followWith(nameOf, { wrong, says, right, gives: "ada" });
}

class WithSetter {
  #name = "";
  get name() {
    return this.#name;
  }
  set name(name) {
    this.#name = name;
  }
}
class ReadOnly {
  get name() {
    return "fixed";
  }
}
class Empty {}

followWith(nameOf, {
  wrong: [Person, { nmae: "ada" }],
  says: ["UNMATCHED_MEMBER", 'Did you mean "name"?'],
  right: [[Person, ada]],
  gives: "ada",
});
followWith(nameOf, {
  wrong: [Empty, ada],
  says: ['Add a setter or an initialized field, or pass unmatched: "skip".'],
  right: [
    [WithSetter, ada],
    [Person, ada],
    [Empty, ada, { unmatched: "skip" }],
  ],
  each: ["ada", "ada", undefined],
});
followWith(nameOf, {
  wrong: [ReadOnly, ada],
  says: ["is read-only", 'Add a setter, or pass unmatched: "skip".'],
  right: [
    [WithSetter, ada],
    [ReadOnly, ada, { unmatched: "skip" }],
  ],
  each: ["ada", "fixed"],
});

class TwoParameters extends ReadOnly {
  full = "";
  setName(first, last) {
    this.full = first + last.trim();
  }
}
class OneParameter extends ReadOnly {
  full = "";
  setName(first, last = "") {
    this.full = first + last.trim();
  }
}
followWith((type) => createBean<any>(type, ada).full, {
  wrong: TwoParameters,
  says: ["Give setName() one parameter, and any other a default value"],
  right: [OneParameter],
  gives: "ada",
});

const announce = (bean, name, _) => (bean.name = name.toUpperCase());
class Unclear extends Person {
  setName(name, quietly) {
    announce(this, name, quietly);
  }
}
class Clear extends Person {
  setName(name, quietly = false) {
    announce(this, name, quietly);
  }
}
followWith(nameOf, {
  wrong: [Unclear, ada],
  says: ["is a guess from its source", "give its later parameters default values."],
  right: [[Clear, ada]],
  gives: "ADA",
});

class Copying extends Person {
  setName(name) {
    return Object.assign(new Copying(), { name });
  }
}
class Changing extends Person {
  setName(name) {
    return Object.assign(this, { name });
  }
}
class Renamed extends Person {
  withName(name) {
    return Object.assign(new Renamed(), { name });
  }
}
followWith(nameOf, {
  wrong: [Copying, ada],
  says: ["returns a copy", "Have it change the bean, or rename it."],
  right: [
    [Changing, ada],
    [Renamed, ada],
  ],
  gives: "ada",
});

class Bare {
  constructor(readonly name) {}
}
class Defaulted {
  constructor(readonly name = "ada") {}
}

@Bean({ args: [setting("name", String)] })
class Asking extends Bare {}
followWith(nameOf, {
  wrong: [Asking, {}],
  says: ["there is no container. Pass { container }, or give the parameter a default value."],
  right: [
    [Asking, {}, { container: app({ settings: ada }) }],
    [Defaulted, {}],
  ],
  gives: "ada",
});

const defined = ([options, members]) =>
  injected(defineValue("InjectIt", { type: Person, ...options })(members)).name;

followWith(defined, {
  wrong: [{ type: undefined }, ada],
  says: ["is not a class", "If a circular import hides it, define the decorator beside its class."],
  right: [[{}, ada]],
  gives: "ada",
});
followWith(defined, {
  wrong: [{ required: ["name"] }, {}],
  says: ['lacks the required "name"', "Give each a value."],
  right: [[{ required: ["name"] }, ada]],
  gives: "ada",
});
followWith(defined, {
  wrong: [{}, Object.assign(new Person(), ada)],
  says: ["is given an instance", "Write them in an object literal."],
  right: [[{}, ada]],
  gives: "ada",
});
const schema = z.object({ name: z.string() });
followWith(defined, {
  wrong: [{ schema: schema.refine(async () => true) }, ada],
  says: ["is async", "Use a sync one that reports issues."],
  right: [[{ schema: schema.refine(() => true) }, ada]],
  gives: "ada",
});

const InjectFolder: any = defineValue("InjectFolder");
follow({
  mistake: () => injected(InjectFolder({})),
  says: ["UNKNOWN_TYPE", "Name it, as in defineValue("],
  mended: [() => injected(InjectPerson(ada)).name],
  gives: "ada",
});

followWith(
  (members) => {
    class Employee {}
    const InjectBoss: any = defineValue("InjectBoss", { type: Employee });
    // Only a decorator that is applied by hand can name the class that it stands in.
    InjectBoss(members)(Employee.prototype, "boss");
    return app().register("owner", { useValue: "ada" }).resolve<any>(Employee).boss.boss;
  },
  {
    wrong: {},
    says: ["without end", "Give that member another value, such as null, or use ref()."],
    right: [{ boss: null }, { boss: ref("owner") }],
    each: [null, "ada"],
  },
);

class Key {
  loaded = "";
  async setPath(path) {
    this.loaded = await Promise.resolve(path);
  }
}
class Vault {
  @(defineValue("InjectKey", { type: Key })({ path: "a.pem" })) key;
}
followWith(async (call) => (await app()[call](Vault)).key.loaded, {
  wrong: "resolve",
  says: ["nothing waits for it. Use resolveAsync() or createAsync()."],
  right: ["resolveAsync", "createAsync"],
  gives: "a.pem",
});

class Connection {
  isOpen = false;
  @PostConstruct() async open() {
    this.isOpen = await Promise.resolve(true);
  }
}
const InjectConnection = defineValue("InjectConnection", { type: Connection });
class Client {
  @InjectConnection({}) connection;
}
follow({
  mistake: () => InjectConnection.create({}),
  says: ["Await the decorator's createAsync(), or a container's resolveAsync()."],
  mended: ["resolveAsync", "createAsync"].map(
    (call) => async () => (await app()[call](Client)).connection.isOpen,
  ),
  gives: true,
});

followWith((members) => injected(InjectPerson(members()), app({ settings: { db: ada } })).name, {
  wrong: () => fromSettings("db."),
  says: ['Write fromSettings("db"), or fromSettings("db", { maxSize: 4 }).'],
  right: [() => fromSettings("db"), () => fromSettings("db", { name: "" })],
  gives: "ada",
});

class Team {
  lead = null;
}
followWith(
  (lead) =>
    injected(defineValue("InjectTeam", { type: Team })({ lead }), app({ settings: { db: ada } }))
      .lead.name,
  {
    wrong: [fromSettings("db")],
    says: ['Give it to a value decorator, as in InjectPool(fromSettings("db")).'],
    right: [InjectPerson(fromSettings("db"))],
    gives: "ada",
  },
);

const filled = ([type, db]) =>
  injected(defineValue("InjectDb", { type })(fromSettings("db")), app({ settings: { db } })).name;

followWith(filled, {
  wrong: [Person, "ada"],
  says: ["is not an object", "Give it keys, or JSON text."],
  right: [
    [Person, ada],
    [Person, JSON.stringify(ada)],
  ],
  gives: "ada",
});
followWith(filled, {
  wrong: [Empty, ada],
  says: ["matches no writable", "Remove it, or add a setter or an initialized field."],
  right: [
    [Empty, {}],
    [WithSetter, ada],
    [Person, ada],
  ],
  each: [undefined, "ada", "ada"],
});
followWith(filled, {
  wrong: [Person, { name: [], nmae: "ada" }],
  says: ["have 2 problems", "Correct each of them."],
  right: [[Person, ada]],
  gives: "ada",
});

@Bean({ args: [setting("db.name")] })
class Demanding {
  name;
  constructor(name) {
    this.name = name.trim();
  }
}
followWith(filled, {
  wrong: [Demanding, ada],
  says: ["to see its fields", "Give its parameters default values, and move other work"],
  right: [[Defaulted, ada]],
  gives: "ada",
});

follow({
  mistake: () =>
    createBean(
      class Strict extends Person {
        constructor(name) {
          super();
          name.trim();
        }
      },
      ada,
    ),
  says: ["INJECTION_FAILED", "give defineValue a factory"],
  mended: [() => createBean(Defaulted, ada).name],
  gives: "ada",
});

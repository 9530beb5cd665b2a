import test from "ava";
import { Bean, Container, Deprecated } from "beanwire";
import { testContainer } from "beanwire/testing";
import { loadXml, warningsOf } from "./loading.js";

class Db {
  url = "memory";
}
class Postgres extends Db {}
class Repo {
  constructor(db) {
    this.db = db;
  }
}
Bean({ args: [Db], scope: "transient" })(Repo);

const db = (id, more = "") => `<bean id="${id}" class="Db" p:url="${id}" ${more}/>`;
const wire = (body, container) => loadXml(body, { classes: { Db, Postgres, Repo }, container });

test("whoever asks for a class gets the one bean of that class", (t) => {
  const container = wire(
    `${db("base", 'abstract="true"')}${db("prod")}<bean id="a" class="Repo"/>`,
  );
  t.is(container.resolve("a").db, container.resolve("prod"));
  t.is(container.createScope().resolve(Repo).db, container.resolve("prod"));
  t.is(testContainer(container).resolve(Repo).db.url, "prod");
});

test("a class that was built on demand before the load gets the bean after it", (t) => {
  const container = new Container();
  for (let i = 0; i < 3; i++) t.is(container.resolve(Repo).db.url, "memory");
  t.is(wire(db("prod"), container).resolve(Repo).db.url, "prod");
});

test("a registration of the class wins, made before the load or after it", (t) => {
  const useValue = new Db();
  t.is(wire(db("a"), new Container().register(Db, { useValue })).resolve(Repo).db, useValue);
  t.deepEqual(
    wire(db("a") + db("b"))
      .register(Db, { useValue })
      .resolveAll(Db),
    [useValue],
  );
});

test.serial("of several beans, also from several loads, none is picked", async (t) => {
  for (const container of [wire(db("a") + db("b")), wire(db("b"), wire(db("a")))]) {
    const warnings = await warningsOf(async () => {
      await container.start();
      for (let i = 0; i < 2; i++) t.is(container.resolve(Repo).db.url, "memory");
    });
    t.is(warnings.length, 1);
    t.regex(warnings[0], /none of its 2 beans: "a" \(beans:1:.*"b".*tokens/);
  }
  t.is(wire(db("a"), wire(db("a"))).resolve(Repo).db.url, "a");
});

test.serial(
  "a bean that is chosen by its base or its factory is warned of, unless named",
  async (t) => {
    const classes = { Db, Postgres, Factory };
    for (const attributes of ['class="Postgres"', 'class="Factory" factory-method="direct"']) {
      const warningsWith = (tokens) =>
        warningsOf(() => {
          const container = loadXml(`<bean id="main" ${attributes}/>`, { classes, tokens });
          for (let i = 0; i < 2; i++) t.is(container.resolve(Repo).db, container.resolve("main"));
        });
      const warnings = await warningsWith({});
      t.is(warnings.length, 1);
      t.regex(warnings[0], /Db is asked for, and is taken to mean the bean "main".*tokens/);
      t.deepEqual(await warningsWith({ main: Db }), []);
    }
  },
);

test("what a callback inside a factory method returns is not its product", (t) => {
  class Pools {
    static byArrow() {
      return {
        open: () => {
          return new Db();
        },
      };
    }
    static byMethod() {
      return {
        open() {
          return new Db();
        },
      };
    }
    static byComment() {
      // This does not return new Db().
      return { text: "return new Db()" };
    }
  }
  for (const method of ["byArrow", "byMethod", "byComment"]) {
    const bean = `<bean id="pool" class="Pools" factory-method="${method}"/>`;
    t.is(loadXml(bean, { classes: { Pools, Db } }).resolve(Db).constructor, Db);
  }
});

test("a base class stands for the bean, if the file can name it or sets its property", (t) => {
  t.is(wire('<bean id="pg" class="Postgres"/>').resolve(Repo).db.constructor, Postgres);
  for (const id of ['id="pg"', ""]) {
    const bean = `<bean ${id} class="Postgres" p:url="prod"/>`;
    t.is(loadXml(bean, { classes: { Postgres } }).resolve(Repo).db.url, "prod");
  }
  t.is(wire(`<bean id="pg" class="Postgres"/>${db("own")}`).resolve(Repo).db.url, "own");
  const two = wire('<bean id="a" class="Postgres"/><bean id="b" class="Postgres"/>');
  t.is(two.resolve(Repo).db.constructor, Db);
});

test("a subclass that is built from its base class still gets a plain one", (t) => {
  class Cache extends Db {
    constructor(repo) {
      super();
      this.repo = repo;
    }
  }
  Bean({ args: [Repo] })(Cache);
  const container = loadXml('<bean id="c" class="Cache" p:url="c"/>', { classes: { Cache, Db } });
  t.is(container.resolve("c").repo.db.url, "memory");
});

test.serial("any other base class is built on demand, with one warning", async (t) => {
  class Service {}
  class Admin extends Service {}
  Bean()(Service);
  const body = '<bean id="pg" class="Postgres"/><bean id="admin" class="Admin"/>';
  const container = loadXml(body, { classes: { Postgres, Service, Admin } });
  const warnings = await warningsOf(() => {
    for (let i = 0; i < 2; i++) t.is(container.resolve(Repo).db.constructor, Db);
    t.is(container.resolve(Service).constructor, Service);
  });
  t.is(warnings.length, 2);
  t.regex(warnings[0], /^beans:1:\d+: Db is asked for.*tokens: \{ "pg": Db \}/);
});

class Factory {
  static direct() {
    return new Db();
  }
  static cached() {
    this.db ??= new Db();
    return this.db;
  }
  static chained() {
    return new Factory().open();
  }
  static self() {
    return new this();
  }
  open() {
    const db = new Db();
    return db;
  }
}
const made = (attributes) =>
  loadXml(`<bean id="db" ${attributes}/>`, { classes: { Factory, Repo } });

test("a class stands for the bean whose factory method returns a new one of it", (t) => {
  const byBean = 'factory-bean="f" factory-method="open"/><bean id="f" class="Factory"';
  const statics = ["direct", "cached"].map((name) => `class="Factory" factory-method="${name}"`);
  for (const container of [...statics, byBean].map(made)) {
    t.is(container.resolve(Repo).db, container.resolve("db"));
  }
  const container = made('class="Factory" factory-method="self"');
  t.is(container.resolve(Factory), container.resolve("db"));
});

test.serial("a class also stands for the bean of a @Deprecated factory method", async (t) => {
  class OldFactory {
    static open() {
      return new Db();
    }
  }
  const descriptor = Object.getOwnPropertyDescriptor(OldFactory, "open");
  Object.defineProperty(OldFactory, "open", Deprecated()(OldFactory, "open", descriptor));
  const container = loadXml('<bean id="db" class="OldFactory" factory-method="open"/>', {
    classes: { OldFactory, Repo },
  });
  const warnings = await warningsOf(() => {
    t.is(container.resolve(Repo).db, container.resolve("db"));
  });
  t.is(warnings.at(-1), "OldFactory.open is deprecated.");
});

test.serial("a twin of any other factory's bean is warned of, whichever comes first", async (t) => {
  for (const order of [
    [Repo, "db"],
    ["db", Repo, Repo],
  ]) {
    const container = made('class="Factory" factory-method="chained"');
    const warnings = await warningsOf(() => order.forEach((token) => container.resolve(token)));
    t.is(warnings.length, 1);
    t.regex(warnings[0], /Db is asked for, and does not stand for the bean "db"/);
  }
});

test("a class whose bean was unregistered is built on demand again", async (t) => {
  const container = wire('<bean class="Db" p:url="prod"/>');
  await container.unregister(Db);
  t.is(container.resolve(Repo).db.url, "memory");
});

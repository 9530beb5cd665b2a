import test from "ava";
import { Bean, Container } from "beanwire";
import { testContainer } from "beanwire/testing";
import { failsWith, loadXml, warningsOf } from "./loading.js";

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

test("of several beans, also from several loads, none is picked in silence", async (t) => {
  for (const container of [wire(db("a") + db("b")), wire(db("b"), wire(db("a")))]) {
    await container.start();
    await failsWith(
      t,
      "MISSING_BEAN",
      () => container.resolve(Repo),
      '"a" (beans:1:',
      '"b"',
      "tokens",
    );
  }
  t.is(wire(db("a"), wire(db("a"))).resolve(Repo).db.url, "a");
});

test.serial("a base class is still built on demand, with one warning", async (t) => {
  const container = wire('<bean id="pg" class="Postgres" p:url="prod"/>');
  const warnings = await warningsOf(() => {
    for (let i = 0; i < 2; i++) t.is(container.resolve(Repo).db.url, "memory");
  });
  t.is(warnings.length, 1);
  t.regex(warnings[0], /^beans:1:\d+: Db is asked for.*tokens: \{ "pg": Db \}/);
});

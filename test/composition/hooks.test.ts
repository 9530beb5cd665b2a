import test from "ava";
import {
  Bean,
  Container,
  Inject,
  Module,
  PostConstruct,
  PostStart,
  PreDestroy,
  PreStop,
} from "beanwire";
import { testContainer } from "beanwire/testing";
import { rejects } from "../support/failure.js";

/** A server that needs a database. The step named `failing` throws. */
function service(failing?: string) {
  const log: string[] = [];
  async function step(name: string) {
    await new Promise((done) => setImmediate(done));
    log.push(name);
    if (name === failing) throw new Error(`${name} failed`);
  }
  abstract class Part {
    abstract name: string;
    @PostConstruct() ready() {
      return step(`ready ${this.name}`);
    }
    @PostStart() start() {
      return step(`start ${this.name}`);
    }
    @PreStop() stop() {
      return step(`stop ${this.name}`);
    }
    @PreDestroy() destroy() {
      return step(`destroy ${this.name}`);
    }
  }
  @Bean()
  class Db extends Part {
    name = "db";
  }
  @Module({ beans: [Db] })
  class Server extends Part {
    name = "server";
    @Inject(Db) db!: Db;
  }
  return { app: new Container().install(Server), log, Db, Server };
}

const STARTED = ["ready db", "ready server", "start db", "start server"];
const ENDED = ["stop server", "stop db", "destroy server", "destroy db"];

test("hooks start dependencies first and stop them last, once each", async (t) => {
  const { app, log } = service();
  await Promise.all([app.start(), app.start()]);
  await app.start();
  t.deepEqual(log.splice(0), STARTED);
  await Promise.all([app.dispose(), app.dispose()]);
  t.deepEqual(log, ENDED);
});

test("only start runs @PostStart, also for a bean that was built before", async (t) => {
  const { app, log, Server } = service();
  await app.resolveAsync(Server);
  t.deepEqual(log, ["ready db", "ready server"]);
  await app.start();
  t.deepEqual(log, STARTED);
});

test("a @PostStart that fails makes start stop and dispose what it built", async (t) => {
  const { app, log } = service("start server");
  await rejects(t, app.start(), "INJECTION_FAILED", "Server.start", "start server failed");
  t.deepEqual(log, [...STARTED, ...ENDED]);
});

test("a @PreStop that fails is reported, and all else still ends", async (t) => {
  const { app, log } = service("stop server");
  await app.start();
  await rejects(t, app.dispose(), "DISPOSE_FAILED", "Server.stop");
  t.deepEqual(log, [...STARTED, ...ENDED]);
});

test("while @PreStop runs, the container and its scopes still work", async (t) => {
  const log: string[] = [];
  @Bean({ scope: "scoped" })
  class Transaction {
    dispose() {
      log.push("rolled back");
    }
  }
  @Bean()
  class Server {
    @PreStop() async drain() {
      await new Promise((done) => setImmediate(done));
      t.is(running.resolve(Transaction), transaction);
      t.not(app.createScope().resolve(Transaction), transaction);
      log.push("drained");
    }
  }
  const app = new Container().register(Server);
  await app.start();
  const running = app.createScope();
  const transaction = running.resolve(Transaction);
  await app.dispose();
  t.deepEqual(log, ["drained", "rolled back", "rolled back"]);
});

test("unregister stops the beans that it removes, and start starts their successors", async (t) => {
  const { app, log, Db } = service();
  await app.start();
  await app.unregister(Db);
  await app.register(Db).start();
  t.deepEqual(log, [...STARTED, ...ENDED, ...STARTED]);
});

test("a test container runs the hooks of its own beans, and none of an overridden one", async (t) => {
  const { app, log, Db } = service();
  const container = testContainer(app).override(Db, { useValue: {} });
  await container.start();
  await container.dispose();
  await app.dispose();
  t.deepEqual(log, ["ready server", "start server", "stop server", "destroy server"]);
});

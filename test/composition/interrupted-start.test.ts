import { setImmediate as tick } from "node:timers/promises";
import test from "ava";
import { Bean, Container, Inject, PostStart, PreDestroy, PreStop } from "beanwire";
import { rejects } from "../support/failure.js";

/** A server that asks for the database while it drains, as its last requests do. */
function service(afterListening: (app: Container) => unknown) {
  const log: string[] = [];
  @Bean()
  class Db {
    constructor() {
      log.push("connected");
    }
    async dispose() {
      await tick();
      log.push("disconnected");
    }
  }
  @Bean()
  class Server {
    @Inject(Db) db!: Db;
    @PostStart() listen() {
      return afterListening(app);
    }
    @PreStop() async drain() {
      await tick();
      log.push(app.resolve(Db) === this.db ? "drained" : "drained on another database");
    }
  }
  @Bean()
  class Announcer {
    @Inject(Server) server!: Server;
    @PostStart() announce() {
      log.push("announced");
    }
  }
  const app: Container = new Container().register(Announcer);
  return { app, log, Announcer };
}

const ONE_LIFE = ["connected", "drained", "disconnected"];

function refuse(): never {
  throw new Error("port in use");
}

test("after a failed start, @PreStop still gets the beans that were built", async (t) => {
  const { app, log } = service(refuse);
  await rejects(t, app.start(), "INJECTION_FAILED", "port in use");
  t.deepEqual(log, ONE_LIFE);
});

test("so it does when dispose interrupts the start", async (t) => {
  const { app, log } = service((app) => void app.dispose());
  await rejects(t, app.start(), "DISPOSED");
  await app.dispose();
  t.deepEqual(log, ONE_LIFE);
});

test("a new start waits until the beans of a failed one have ended", async (t) => {
  let attempts = 0;
  const { app, log } = service(() => attempts++ || refuse());
  const failed = rejects(t, app.start(), "INJECTION_FAILED");
  await tick();
  await Promise.all([app.start(), failed]);
  t.deepEqual(log, [...ONE_LIFE, "connected", "announced"]);
});

test("a bean that is unregistered during the start is not started", async (t) => {
  const { app, log, Announcer } = service((app): unknown => app.unregister(Announcer));
  await app.start();
  t.deepEqual(log, ["connected"]);
});

test("a failed start also disposes what a @PreDestroy had built through lazy", async (t) => {
  const log: string[] = [];
  @Bean()
  class Journal {
    write() {
      log.push("written");
    }
    dispose() {
      log.push("closed");
    }
  }
  @Bean()
  class Worker {
    @Inject(Journal, { lazy: true }) journal!: Journal;
    @PostStart() start() {
      refuse();
    }
    @PreDestroy() end() {
      this.journal.write();
    }
  }
  await rejects(t, new Container().register(Worker).start(), "INJECTION_FAILED");
  t.deepEqual(log, ["written", "closed"]);
});

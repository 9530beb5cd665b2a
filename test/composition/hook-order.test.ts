import { setImmediate as tick } from "node:timers/promises";
import test from "ava";
import { Bean, Container, Inject, PostStart, PreStop } from "beanwire";
import { fails } from "../support/failure.js";

test("lower orders finish first, and within one order the dependencies decide", async (t) => {
  const log: string[] = [];
  const note = (entry) => tick().then(() => log.push(entry));
  @Bean()
  class Db {
    @PostStart({ order: 10 }) announce() {
      log.push("announce");
    }
    @PostStart() open() {
      return note("open db");
    }
    @PreStop() close() {
      log.push("close db");
    }
    @PreStop({ order: -1 }) refuse() {
      return note("refuse");
    }
  }
  @Bean()
  class Server {
    @Inject(Db) db!: Db;
    @PostStart({ order: 0 }) listen() {
      return note("listen");
    }
    @PostStart({ order: -2.5 }) migrate() {
      return note("migrate");
    }
    @PreStop({ order: 2 }) flush() {
      log.push("flush");
    }
    @PreStop() drain() {
      return note("drain");
    }
  }
  const app = new Container().register(Server);
  await app.start();
  t.deepEqual(log.splice(0), ["migrate", "open db", "listen", "announce"]);
  await app.dispose();
  t.deepEqual(log, ["refuse", "drain", "close db", "flush"]);
});

test("an order that is no number is refused", (t) => {
  for (const Hook of [PostStart, PreStop]) {
    for (const order of ["1", NaN, null] as any[]) {
      const define = () => {
        class Job {
          @Hook({ order }) run() {}
        }
      };
      fails(
        t,
        define,
        "INVALID_ANNOTATION",
        `The order of @${Hook.name} on`,
        "run is not a number",
      );
    }
  }
});

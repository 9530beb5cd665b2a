import test from "ava";
import {
  Bean,
  Container,
  Inject,
  Module,
  PostStart,
  PreDestroy,
  PreStop,
  Provides,
  factoryOf,
  release,
  token,
} from "beanwire";
import { usesBinder } from "beanwire/binder";
import { hosts } from "../support/hosts.js";

interface Store {
  read(): string;
}

@Bean()
class Disk implements Store {
  read() {
    return "disk";
  }
}

class Clock {}

test("a @Provides method without args gets its declared types", async (t) => {
  const REPORT = token<unknown[]>("REPORT");
  const LATER = token<string>("LATER");
  @Module()
  class Reports {
    @Provides(REPORT, { scope: "transient" })
    report(store: Store, clock: Clock, fallback = new Date(0)) {
      return [store, clock, fallback];
    }
    @Provides(LATER) private async later(store: Store) {
      return store.read();
    }
  }
  const container = new Container().install(Reports);
  for (const report of hosts(REPORT, container)) {
    t.deepEqual(report, [new Disk(), new Clock(), new Date(0)]);
  }
  t.is(await container.resolveAsync(LATER), "disk");
  t.true(usesBinder(Reports));
});

interface Source {
  read(): string;
}

@Bean()
class Network implements Source {
  read() {
    return "network";
  }
}

test("a wrapper's interface stands for the other bean, never for the wrapper", (t) => {
  @Bean({ scope: "transient" })
  class Cached implements Source {
    @Inject({ all: true }) others!: Source[];
    constructor(readonly inner: Source) {}
    read() {
      return `cached ${this.inner.read()}`;
    }
  }
  for (const cached of hosts(Cached)) {
    t.is(cached.read(), "cached network");
    t.deepEqual(cached.others, [new Network()]);
  }
});

test("a binder gives the parameters that extraArgs leave to the container", (t) => {
  @Bean({ scope: "transient" })
  class Job {
    constructor(
      readonly store: Store,
      readonly name: string,
    ) {}
  }
  class Queue {
    @Inject(factoryOf(Job)) job!: (name: string) => Job;
  }
  for (const queue of hosts(Queue)) {
    t.deepEqual({ ...queue.job("a") }, { store: new Disk(), name: "a" });
  }
});

test("owned members, @PostStart and @PreStop work in a class with a binder", async (t) => {
  const log: string[] = [];
  class Part {
    @PreDestroy() close() {
      log.push("closed");
    }
  }
  class Host {
    @Inject({ owned: true }) part!: Part;
  }
  @Bean()
  class Server {
    @PostStart() listen() {
      log.push("listening");
    }
    @PreStop() drain() {
      log.push("drained");
    }
  }
  const container = new Container().register(Server);
  await container.start();
  for (const host of hosts(Host, container)) await release(host);
  await container.dispose();
  t.deepEqual(log, ["listening", "closed", "closed", "closed", "drained"]);
  t.true(usesBinder(Server) && usesBinder(Host));
});

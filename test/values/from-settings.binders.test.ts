import test from "ava";
import { Container, defineValue, fromSettings } from "beanwire";

export class Limits {
  burst?: number;
}

export class Route {
  isPublic!: boolean;
}

export class Server {
  port!: number;
  name?: string;
  since?: Date;
  limits?: Limits;
  routes: Route[] = [];
}

const InjectServer = defineValue("InjectServer", { type: Server });

export class App {
  @InjectServer(fromSettings("server")) server!: Server;
}

test("text takes the types that a binder shows", (t) => {
  const settings = {
    SERVER_PORT: "80",
    SERVER_NAME: "1",
    SERVER_SINCE: "2020-01-02",
    SERVER_LIMITS_BURST: "5",
  };
  const { port, name, since, limits } = new Container({ settings }).resolve(App).server;
  t.deepEqual([port, name, since, limits?.burst], [80, "1", new Date("2020-01-02"), 5]);
  t.true(limits instanceof Limits);
});

test("a list's beans take the class that a binder shows", (t) => {
  const settings = { SERVER_ROUTES_0_IS_PUBLIC: "false" };
  const { routes } = new Container({ settings }).resolve(App).server;
  t.deepEqual(routes, [Object.assign(new Route(), { isPublic: false })]);
});

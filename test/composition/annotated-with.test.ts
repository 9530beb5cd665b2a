import test from "ava";
import {
  type AnnotatedBean,
  Bean,
  Container,
  Inject,
  Module,
  PostConstruct,
  annotatedWith,
  defineAnnotation,
} from "beanwire";
import { isolate, testContainer } from "beanwire/testing";
import { fails } from "../support/failure.js";

const Route = defineAnnotation<{ value: string }>("Route", { repeatable: true });
type Routes = AnnotatedBean<{ value: string }>[];

class Router {
  @Inject(annotatedWith(Route)) routes!: Routes;
}

@Bean()
class Users {
  @Route("/users") list() {}
}

@Bean()
class Orders {
  @Route("/orders") list() {}
}

const pathsOf = ({ routes }: { routes: Routes }) => routes.map(({ members }) => members.value);

test("it gives each use on a class and its members, inherited ones too, with the bean", (t) => {
  @Route("/admin")
  @Bean({ as: "admin" })
  class Admin extends Users {
    @Route("/title") title = "";
    @Route("/a") @Route("/b") show() {}
    @Route("/version") static version() {}
  }
  const app = new Container().register(Admin).register(Router);
  const bean = app.resolve(Admin);
  const { routes } = app.resolve(Router);
  t.deepEqual(routes, [
    { bean, name: "list", members: { value: "/users" } },
    { bean, name: undefined, members: { value: "/admin" } },
    { bean, name: "title", members: { value: "/title" } },
    { bean, name: "show", members: { value: "/a" } },
    { bean, name: "show", members: { value: "/b" } },
    { bean, name: "version", members: { value: "/version" }, static: true },
  ]);
  t.true(routes.every((route) => route.bean === bean));
});

test("beans come in order of registration, a parent's first, whatever their tokens", (t) => {
  class Health {
    @Route("/health") check() {}
  }
  const app = new Container();
  const scope = app.createScope().register(Health);
  t.deepEqual(pathsOf(app.resolve(Router)), []);
  app.register("api", { useClass: Users }).register(Orders).register("api", { useClass: Health });
  for (let turn = 0; turn < 3; turn++) {
    t.deepEqual(pathsOf(scope.resolve(Router)), ["/users", "/orders", "/health", "/health"]);
    t.deepEqual(pathsOf(testContainer(app, t).resolve(Router)), ["/users", "/orders", "/health"]);
  }
});

test("it follows unregister, builds no other bean, and leaves out the one that asks", async (t) => {
  @Bean({ args: [annotatedWith(Route)] })
  class Index {
    constructor(readonly routes: Routes) {}
    @Route("/") list() {}
  }
  const app = new Container().register(Index).register(Users).register(Orders);
  app.register("db", { useFactory: () => t.fail("An unrelated bean was built.") });
  t.deepEqual(pathsOf(app.resolve(Index)), ["/users", "/orders"]);
  await app.unregister(Users);
  t.deepEqual(pathsOf(app.resolve(Index)), ["/orders"]);
});

test("a factory's or value's class is its token, and no bean is listed twice", (t) => {
  class Admin extends Users {}
  const orders = new Orders();
  const app = new Container()
    .register(Orders, { useValue: orders })
    .register(Admin, { scope: "singleton" })
    .register(Users, { useFactory: (admin) => admin, args: [Admin] });
  const { routes } = app.resolve(Router);
  t.deepEqual(pathsOf({ routes }), ["/orders", "/users"]);
  t.is(routes[0].bean, orders);
});

test("beans that are off, and fallbacks that have given way, are not found", (t) => {
  @Bean({ as: "home", fallback: true })
  class Welcome {
    @Route("/welcome") show() {}
  }
  @Bean({ when: { setting: "debug" } })
  class Debug {
    @Route("/debug") show() {}
  }
  @Module({ beans: [Welcome, Debug] })
  class Pages {}
  const app = new Container().install(Pages);
  t.deepEqual(pathsOf(app.resolve(Router)), ["/welcome"]);
  t.deepEqual(pathsOf(app.register("home", { useClass: Users }).resolve(Router)), ["/users"]);
});

test("it is data to graph, validate and start, and may be lazy", async (t) => {
  @Bean()
  class Reports {
    isOpen = false;
    @PostConstruct() async open() {
      this.isOpen = await true;
    }
    @Route("/reports") list() {}
  }
  class Lazy {
    @Inject(annotatedWith(Route), { lazy: true }) routes!: Routes;
  }
  const app = new Container().register(Router, { scope: "singleton" }).register(Reports);
  t.deepEqual(app.graph().edges, [
    { from: "Router", to: "Reports", member: "Router.routes", kind: "member" },
  ]);
  await app.start();
  t.like(app.resolve(Router).routes, [{ bean: { isOpen: true } }]);
  t.deepEqual(pathsOf(app.resolve(Lazy)), ["/reports"]);
  app.register(Users, { scope: "scoped" });
  fails(t, () => app.validate(), "SCOPE_MISMATCH", "Router would capture the scoped Users");
});

test("a test finds its overrides and stubs in place of the real beans", (t) => {
  const app = new Container().register(Users).register(Orders);
  const fake = { list() {} };
  const copy = testContainer(app, t).override(Orders, { useValue: fake });
  t.is(copy.resolve(Router).routes[1].bean, fake);
  const { unit, stubOf, container } = isolate(Router, { app, real: [Users] });
  t.is(unit.routes[0].bean, container.resolve(Users));
  t.is(unit.routes[1].bean, stubOf(Orders));
  const byName = isolate(Router, { app: new Container().register("api", { useClass: Users }) });
  t.is(byName.unit.routes[0].bean, byName.stubOf<object>("api"));
});

test("what is no annotation, or one that only the compiler sees, is refused", (t) => {
  const Note = defineAnnotation("Note", { retention: "source" });
  fails(t, () => annotatedWith(Route("/") as any), "INVALID_ANNOTATION", "without calling it");
  fails(t, () => annotatedWith(Note), "INVALID_ANNOTATION", "@Note", "retention");
});

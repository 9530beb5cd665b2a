import test from "ava";
import { Bean, Container, Inject, Value, defineValue, ref, renderGraph } from "beanwire";
import { fails } from "../support/failure.js";

@Bean({ scope: "scoped" })
class Session {}

test("validate reports every problem at once, with paths, and builds nothing", (t) => {
  class Signup {
    @Inject("mailer") mailer: unknown;
    @Inject("absent", { optional: true }) absent: unknown;
    @Value("port") port: unknown;
    constructor() {
      t.fail("It was built.");
    }
  }
  class Screen {
    @Inject(Signup) signup!: Signup;
  }
  class Ping {
    @Inject("pong") pong: unknown;
  }
  @Bean({ args: [() => Loop] })
  class Loop {}
  class Handler {
    @Inject(Session) session!: Session;
  }
  @Bean()
  class Cache {
    @Inject(Handler) handler!: Handler;
  }
  const container = new Container()
    .register("Mailer", { useValue: 1 })
    .register("pong", { useToken: Ping });
  for (const type of [Screen, Loop, Cache]) container.register(type);
  const { errors } = fails(
    t,
    () => container.validate(),
    "MISSING_BEAN",
    "5 problems",
    'Did you mean "Mailer"?',
  );
  t.deepEqual(
    errors.map(({ code, path }) => [code, ...path]),
    [
      ["MISSING_BEAN", "Signup.mailer", "Screen.signup"],
      ["MISSING_SETTING", "Signup.port", "Screen.signup"],
      ["CIRCULAR_DEPENDENCY", "Loop(#0)"],
      ["CIRCULAR_DEPENDENCY", "Ping.pong", "pong"],
      ["SCOPE_MISMATCH", "Handler.session", "Cache.handler"],
    ],
  );
});

test("validate accepts cycles that work, and sees into value decorators", (t) => {
  @Bean()
  class Lasting {
    @Inject(() => Lasting) self: unknown;
  }
  class Lazy {
    @Inject(() => Lazy, { lazy: true }) next: unknown;
    clock: unknown = undefined;
  }
  const InjectLazy = defineValue("InjectLazy", { type: Lazy });
  class Host {
    @InjectLazy({ clock: ref("clock") }) lazy!: Lazy;
  }
  const container = new Container().register(Lasting).register(Lazy);
  t.notThrows(() => container.validate());
  fails(t, () => container.register(Host).validate(), "MISSING_BEAN", "Lazy.clock", "Host.lazy");
});

function sample(name) {
  @Bean({ args: [name] })
  class App {
    @Inject(name, { lazy: true }) later: unknown;
  }
  return new Container()
    .register(App)
    .register(name, { useValue: 1 })
    .register(name, { useFactory: () => 2 });
}

test("graph gives beans and edges as plain data", (t) => {
  t.deepEqual(sample("n").graph(), {
    beans: [
      { id: "App", name: "App", scope: "singleton", kind: "class" },
      { id: "n", name: "n", scope: "singleton", kind: "value" },
      { id: "n#2", name: "n", scope: "transient", kind: "factory" },
    ],
    edges: [
      { from: "App", to: "n#2", member: "App(#0)", kind: "constructor" },
      { from: "App", to: "n#2", member: "App.later", kind: "lazy" },
    ],
  });
});

test("a graph renders as Mermaid and DOT, with names escaped", (t) => {
  const graph = sample('"]\\ <b>\n-->').graph();
  const mermaid = renderGraph(graph, "mermaid").split("\n");
  const dot = renderGraph(graph, "dot").split("\n");
  t.deepEqual(mermaid.slice(0, 3), [
    "flowchart LR",
    '  n0["App<br/>singleton"]',
    '  n1["#34;#93;#92; #60;b#62;#10;--#62;<br/>singleton"]',
  ]);
  t.true(mermaid.includes('  n0 -.->|"App.later"| n2'));
  t.true(dot.includes('  n1 [label="\\"]\\\\ <b>\\n-->\\nsingleton"];'));
  t.true(dot.includes('  n0 -> n2 [label="App(#0)"];'));
  fails(t, () => renderGraph(graph, "svg" as any), "INVALID_VALUE", "mermaid");
});

test("validate also checks the classes that it is given, which nobody registers", (t) => {
  class Screen {
    @Inject("theme") theme;
  }
  const container = new Container({ strict: true });
  container.validate();
  const error = t.throws<any>(() => container.validate(Screen), { code: "MISSING_BEAN" });
  t.deepEqual(error.errors[0].path, ["Screen.theme"]);
  t.notThrows(() => container.register("theme", { useValue: "dark" }).validate(Screen));
  t.throws(() => container.validate("theme" as any), {
    message: /validate\(\) was not given a class/,
  });
});

import test from "ava";
import { Bean, Container, Inject, PostConstruct, PreDestroy, Value } from "beanwire";
import { loadBeans } from "beanwire/config";
import { testContainer } from "beanwire/testing";

@Bean()
class Clock {}

@Bean({ args: [Clock] })
class Mailer {
  @Inject(Clock) clock!: Clock;
  @Inject("missing") backup!: Clock;
  @Value("mail.port", { type: Number }) port!: number;
  readonly calls: string[] = [];

  constructor(readonly first: Clock) {}

  @Inject("missing")
  setName(name: string) {
    this.calls.push(name);
  }

  @PostConstruct()
  open() {
    this.calls.push("open");
  }

  @PreDestroy()
  flush() {
    this.calls.push("flush");
  }

  greet() {
    this.calls.push("greet");
  }

  close() {
    this.calls.push("close");
  }
}

function load(attributes: string) {
  const container = new Container();
  const text = `<beans><bean id="spare" class="Clock"/>
    <bean id="mailer" class="Mailer" p:backup-ref="spare" p:port="587" p:name="post" ${attributes}/>
  </beans>`;
  loadBeans(container, text, { classes: { Clock, Mailer }, tokens: { mailer: Mailer } });
  return container;
}

test("a class's own annotations apply, and the file wins where both name a property", async (t) => {
  const container = load('depends-on="spare"');
  await container.start();
  const mailer = container.resolve(Mailer);
  t.is(mailer.first, container.resolve(Clock));
  t.is(mailer.clock, container.resolve(Clock));
  t.is(mailer.backup, container.resolve("spare"));
  t.is(mailer.port, 587);
});

test("the file's methods run after the annotated ones, and one that is both runs once", async (t) => {
  const cases = {
    'init-method="greet" destroy-method="close"': ["post", "open", "greet", "flush", "close"],
    'init-method="open" destroy-method="flush"': ["post", "open", "flush"],
  };
  for (const [attributes, expected] of Object.entries(cases)) {
    const container = load(attributes);
    const { calls } = container.resolve(Mailer);
    await container.dispose();
    t.deepEqual(calls, expected);
  }
});

test("a test container overrides a file's bean for its dependents", (t) => {
  const spare = new Clock();
  const container = testContainer(load(""), t);
  container.override("spare", { useValue: spare });
  t.is(container.resolve(Mailer).backup, spare);
});

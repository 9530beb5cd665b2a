import test from "ava";
import { LEGACY, METADATA, compiled, reports } from "./reports.js";
import { runProject } from "./run-project.js";

for (const [mode, options] of [
  ["standard", {}],
  ["legacy", LEGACY],
]) {
  const gives = test.macro(async (t, source, expected) => {
    const result = await compiled(t, `import "./beanwire.generated.js";\n${source}`, options);
    t.deepEqual(result.diagnostics, []);
    t.deepEqual(await runProject(result, options), expected);
  });

  test.serial(
    `a @Bean gets the types of a plain base's constructor (${mode})`,
    gives,
    `export interface Mailer {}
    @Bean() export class Smtp implements Mailer {}
    export class Clock {}
    class Base { constructor(readonly mailer: Mailer, readonly clock: Clock, readonly tries = 3) {} }
    class Middle extends Base {}
    @Bean({ scope: "transient" }) export class Signup extends Middle {}
    export class Invite extends Signup {}
    const container = new Container();
    export const run = () => [Signup, Signup, Invite].map((type) => {
      const { mailer, clock, tries } = container.resolve(type);
      return [mailer.constructor.name, clock.constructor.name, tries].join();
    });`,
    Array(3).fill("Smtp,Clock,3"),
  );

  test.serial(
    `an optional member is not given the bean that it belongs to (${mode})`,
    gives,
    `export interface Handler {}
    @Bean() export class Last implements Handler { @Inject({ optional: true }) next?: Handler; }
    export const run = () => typeof new Container().resolve(Last).next;`,
    "undefined",
  );
}

test.serial(
  "a wrapper with nothing to wrap is reported",
  reports,
  `export interface Mailer { send?(): void }
  export interface Store { save?(): void }
  export class Smtp implements Mailer {}
  // error missing-bean: Add @Bean() to one of the classes that do (Smtp)
  @Bean() export class Retrying implements Mailer { constructor(inner: Mailer) {} }
  // warning missing-bean: Cached.inner gets the bean that it belongs to
  @Bean() export class Cached implements Store { save() {} @Inject() inner!: Store; }`,
);

test.serial(
  "the way to name a token is one that its place allows",
  reports,
  `export interface Mailer {}
  @Bean() export class Smtp implements Mailer {}
  @Bean() export class Queue implements Mailer {}
  // error ambiguous-bean: @Bean({ args: […, Smtp] })
  @Bean() export class Signup { constructor(queue: Queue, mailer: Mailer) {} }
  // error ambiguous-bean: @Inject([Smtp])
  @Bean() export class Invite { @Inject() take(mailer: Mailer) {} }
  // error unknown-type: @Provides(…, { args: [TOKEN] })
  @Module() export class App { @Provides("a") a(size: number) { return size; } }
  // error missing-bean: Did you mean Symbol.for("Clock")?
  @Bean() export class Timer { @Inject(Symbol.for("clock")) clock: unknown; }
  new Container().register(Symbol.for("Clock"), { useValue: 1 });`,
);

const defaulted = (expectation) => `@Bean() export class Clock {}
  export class Retry {}
  ${expectation}
  @Bean() export class Timer { constructor(clock: Clock = new Clock()) {} }
  @Bean({ args: [] }) export class Meant { constructor(clock: Clock = new Clock()) {} }
  @Bean() export class Guard { constructor(retry: Retry = new Retry()) {} }`;

test.serial(
  "a default that is kept in the place of a bean is warned about",
  reports,
  defaulted('// warning default-kept: Timer(#0), "clock", keeps its default'),
);

test.serial(
  "so is a method's",
  reports,
  `@Bean() export class Clock {}
  export class Host {
    // warning default-kept: Or list what is passed in @Inject([…]).
    @Inject() setUp(clock: Clock = new Clock()) {}
    @Inject([]) meant(clock: Clock = new Clock()) {}
  }
  @Module() export class Timers {
    // warning default-kept: Or list what is passed in @Provides(…, { args }).
    @Provides("timer") timer(clock: Clock = new Clock()) {}
  }
  new Container().install(Timers);`,
);

test.serial("a default that metadata replaces is not", reports, defaulted(""), METADATA);

test.serial("a test's fake that takes nothing needs no export", async (t) => {
  const { diagnostics } = await compiled(t, {
    "main.test.ts": `export class Clock {}
      @Bean() class Fake {}
      @Bean() class Needy { @Inject() clock!: Clock; }`,
  });
  t.deepEqual(
    diagnostics.map(({ code, line }) => [code, line]),
    [["not-exported", 4]],
  );
});

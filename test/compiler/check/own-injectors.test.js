// What `check` makes of the `needs` of a user's own annotation.
import test from "ava";
import { compiled, reports } from "./reports.js";

test.serial(
  "literal needs are checked like @Inject, however prepare is written",
  reports,
  `export class Log {}
  @Bean({ scope: "scoped" }) export class User {}
  const InjectLog = defineAnnotation("InjectLog", {
    inject: { prepare: () => ({ needs: [{ token: Log }, { setting: "level" }], run() {} }) },
  });
  const InjectMailer = defineAnnotation("InjectMailer", {
    inject: { phase: "events", prepare() { const needs = [{ token: "mailer" }]; return { needs, run() {} }; } },
  });
  const InjectPort = defineAnnotation("InjectPort", { inject: { prepare } });
  function prepare() { return { needs: [{ token: "port" }] }; }
  const Audited = defineAnnotation("Audited", {
    inject: { prepare: () => ({ needs: [{ token: User }], run() {} }) },
  });
  const Loose = defineAnnotation("Loose", {
    inject: {
      prepare: () => ({
        needs: [{ token: "a", optional: true }, { token: "b", all: true }, { token: User, deferred: true, optional: true }],
        run() {},
      }),
    },
  });
  @Bean() export class Signup {
    @InjectLog() log!: (text: string) => void;
    // error missing-bean: Nothing provides "mailer", which Signup.send needs.
    @InjectMailer() send() {}
    // error type-mismatch: Signup.port takes string, but "port" gives number
    @InjectPort() port!: string;
  }
  // error scope-mismatch: The singleton Orders would keep the scoped User
  @Bean() @Audited() export class Orders {}
  export class Page { @Loose() loose: unknown; }
  new Container().register("port", { useValue: 80 }).register(Signup).register(Orders).resolve(Page);`,
);

test.serial(
  "a need may take its token from the annotation's members",
  reports,
  `const Named = defineAnnotation<{ value: string; optional?: boolean }>("Named", {
    inject: {
      prepare: ({ members }) => {
        const { optional } = members;
        return { needs: [{ token: members.value, optional }] };
      },
    },
  });
  export class Host {
    @Named("db") db: unknown;
    @Named("cache", { optional: true }) cache: unknown;
    // error missing-bean: Did you mean "db"?
    @Named("bd") typo: unknown;
  }
  new Container().register("db", { useValue: 1 }).inject(new Host());`,
);

const INJECT_LOG = (comment) => `const InjectLog = defineAnnotation("InjectLog", {
    ${comment}
    inject: { prepare: () => ({ needs: [{ token: "log" }] }) },
  });
  export class Job { @InjectLog() log: unknown; }`;

test.serial("a need that is met is counted as checked", async (t) => {
  const source = `${INJECT_LOG("")} new Container().register("log", { useValue: 1 }).resolve(Job);`;
  const { diagnostics, coverage } = await compiled(t, source);
  t.deepEqual(diagnostics, []);
  t.deepEqual(coverage, { injectionPoints: 1, checked: 1, unseen: [], accepted: [] });
});

test.serial(
  "needs that are computed are named",
  reports,
  `declare const tokens: string[];
  export const Many = defineAnnotation("Many", {
    // unseen own-injector: What @Many needs is worked out when the program runs.
    inject: { prepare: () => ({ needs: tokens.map((token) => ({ token })) }) },
  });`,
);

for (const [title, program] of [
  ["in a class that nothing builds", "new Container();"],
  [
    "that a parent may provide",
    "declare const parent: never; new Container({ parent }).resolve(Job);",
  ],
  [
    "that the program asks about",
    'const app = new Container(); if (app.has("log")) app.resolve(Job);',
  ],
  [
    "that is registered on a condition",
    'const app = new Container(); if (Date.now()) app.register("log", { useValue: 1 }); app.resolve(Job);',
  ],
]) {
  test.serial(
    `a need ${title} is no finding, but an unseen place at the injector`,
    reports,
    `${INJECT_LOG("// unseen own-injector: What @InjectLog needs may not be there.")} ${program}`,
    {},
  );
}

test.serial("an injector that is accepted leaves its needs to validate", async (t) => {
  const source = `${INJECT_LOG("// beanwire-accept own-injector")}
    export const later = () => new Container().resolve(Job);`;
  const { diagnostics, coverage } = await compiled(t, source);
  t.deepEqual(diagnostics, []);
  t.like(coverage, { checked: 0, unseen: [], accepted: [{ code: "own-injector" }] });
});

import test from "ava";
import { compiled, reports } from "./reports.js";

const LIBRARY = {
  "node_modules/audit/package.json": '{ "name": "audit", "peerDependencies": { "beanwire": "*" } }',
  "node_modules/audit/index.d.ts": "export class AuditModule {} export class Auditor {}",
};
const using = (source) => ({
  ...LIBRARY,
  "main.ts": `import { AuditModule, Auditor } from "audit";\n${source}`,
});

test.serial(
  "a library's module hides no mistake in the project's own classes and tokens",
  reports,
  using(`const NOW = token<number>("NOW");
  abstract class Mailer {}
  @Bean({ scope: "scoped" }) export class Session {}
  @Bean() export class Orders {
    // error missing-bean: Nothing provides NOW
    @Inject(NOW) now!: number;
    // error missing-bean: Nothing provides Mailer
    @Inject(Mailer) mailer!: Mailer;
    // error scope-mismatch: would keep the scoped Session
    @Inject(Session) session!: Session;
  }
  // unseen library-module: neither what it provides nor what its beans need
  new Container().install(AuditModule).register(Orders).register(Session);`),
);

test.serial(
  "the place of a library's module names the tokens that are left to it",
  reports,
  using(`@Bean() export class Orders {
    @Inject("clock") clock: unknown;
    @Inject(Symbol.for("log")) log: unknown;
  }
  // unseen library-module: Nothing else provides "clock", Symbol.for("log").
  new Container().install(AuditModule).resolve(Orders);`),
);

test.serial(
  "a bean of the wrong type is still reported where a library may replace it",
  async (t) => {
    const { diagnostics, coverage } = await compiled(
      t,
      using(`export class Server { @Inject("port") port!: { open(): void }; }
      new Container().install(AuditModule).register("port", { useValue: 80 }).resolve(Server);`),
    );
    t.like(diagnostics, [{ severity: "warning", code: "type-mismatch" }]);
    t.like(coverage, { injectionPoints: 1, checked: 0, unseen: [{ code: "library-module" }] });
  },
);

test.serial(
  "registering a library's annotated class does not show its needs",
  reports,
  using(`// unseen library-class: Auditor is a library's
  new Container().register(Auditor, { useClass: Auditor, args: [] }).resolve(Auditor);`),
);

test.serial(
  "a library whose tests make containers still leaves its tokens to its users",
  reports,
  {
    "signup.ts": `@Bean() export class Signup {
      // unseen no-container: The project makes no container
      @Inject("mailer") mailer: unknown;
    }`,
    "signup.test.ts": `import { Signup } from "./signup.js";
      declare const throws: (action: () => unknown) => void;
      throws(() => new Container().resolve(Signup));`,
  },
  { declaration: true },
);

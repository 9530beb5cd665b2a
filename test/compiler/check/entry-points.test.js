// What `check` makes of beanwire/node, beanwire/react and beanwire/config.
import test from "ava";
import { reports } from "./reports.js";

test.serial(
  "currentOf needs its token, and lets a singleton reach a scoped bean",
  reports,
  `import { currentOf, withScope } from "beanwire/node";
  @Bean({ scope: "scoped" }) export class Caller {}
  @Bean() export class Greeter {
    @Inject(currentOf(Caller)) caller!: () => Caller;
    // error missing-bean: Nothing provides "tenant"
    @Inject(currentOf("tenant")) tenant!: () => string;
    // error scope-mismatch: Greeter
    @Inject(Caller) kept!: Caller;
  }
  const container = new Container();
  withScope(container.createScope(), () => container.resolve(Greeter));`,
);

test.serial(
  "React's useBean needs its token",
  reports,
  `import { useBean as use } from "beanwire/react";
  new Container().register("title", { useValue: "Shop" });
  export function Title() {
    use("title");
    // error missing-bean: Did you mean "title"?
    return use("titel");
  }`,
);

const server = (expectation, setUp) => ({
  "http.d.ts": `declare module "node:http" { export class IncomingMessage { constructor(socket: object); } }`,
  "main.ts": `import { IncomingMessage } from "node:http";
    import { scopePerRequest } from "beanwire/node";
    @Bean({ scope: "scoped" }) export class Caller {
      ${expectation}
      @Inject(IncomingMessage) request!: IncomingMessage;
    }
    const container = new Container().register(Caller);
    ${setUp}`,
});

test.serial(
  "without scopePerRequest, nothing is seen to give the request",
  reports,
  server("// unseen library-class: IncomingMessage", ""),
);

test.serial(
  "scopePerRequest gives the request, and what it prepares, to scoped beans alone",
  reports,
  server(
    "",
    `scopePerRequest(container, (scope) => { scope.register("user", { useValue: "ada" }); });
    @Bean({ scope: "scoped" }) export class Profile { @Inject("user") user!: string; }
    @Bean() export class Log {
      // error scope-mismatch: IncomingMessage
      @Inject(IncomingMessage) request!: IncomingMessage;
    }`,
  ),
);

test.serial(
  "a comment accepts the places with its code in what it stands before",
  reports,
  `import { loadBeans } from "beanwire/config";
  declare const name: string;
  const container = new Container();
  // beanwire-accept wiring-file: a test validates it
  loadBeans(container, "", { classes: {} });
  // beanwire-accept computed-token
  // unseen wiring-file: write "// beanwire-accept wiring-file" above it
  loadBeans(container, "", { classes: {} });
  /* beanwire-accept computed-options, computed-token */
  @Bean() export class Whole { @Inject(name) a: unknown; @Inject(name) b: unknown; }
  @Bean() export class Part {
    // beanwire-accept computed-token
    @Inject(name) a: unknown;
    // unseen computed-token: Part.b
    @Inject(name) b: unknown;
  }`,
);

// Value factories and lists, interceptors, conditions and controllers, through generated files.
// @long: each case is generated, type-checked and compiled
import { pathToFileURL } from "node:url";
import test from "ava";
import { JSDOM } from "jsdom";
import { createProject, tsconfig } from "../compiler/project.js";
import { warningsOf } from "../config/loading.js";
import { emit, generate, typeErrors } from "./programs.js";

/** The result of `run` in main.ts, once its binders have been generated and have compiled. */
async function resultOf(t, sources, options, ...args) {
  const project = createProject(t, { ...sources, "tsconfig.json": tsconfig(options) });
  t.deepEqual(await generate(project), []);
  t.deepEqual(typeErrors(project), []);
  emit(project);
  const { run } = await import(pathToFileURL(project.path("out/main.js")));
  let result;
  t.deepEqual(await warningsOf(async () => (result = await run(...args))), []);
  return result;
}

const main = (body) => `import "./beanwire.generated.js";
  import { Container } from "beanwire";
  import { usesBinder } from "beanwire/binder";
  import * as app from "./app.js";
  ${body}`;

const values = {
  "app.ts": `import { defineValue, fromSettings, sequence, setting } from "beanwire";
    export class Pet { name = ""; age = 0; id?: number; toys: Toy[] = []; }
    export class Toy { size?: number; }
    const InjectToy = defineValue("InjectToy", { type: Toy });
    const InjectPet = defineValue("InjectPet", { type: Pet, defaults: { age: 1, name: "pet" } });
    const InjectOld = InjectPet.with({ age: 9 });
    const InjectBall = InjectToy.with(fromSettings("ball"));
    const InjectUser = defineValue("InjectUser", {
      factory: ({ email }: { email: string }) => email.toUpperCase(),
      defaults: { email: sequence((n) => "u" + n) },
    });
    export class Fixtures {
      @InjectUser() user!: string;
      @InjectUser.list(2) users!: string[];
      @InjectOld({ toys: InjectToy.list(1, { size: 2 }) }) old!: Pet;
      @InjectPet({ id: sequence((n) => n) }) counted!: Pet;
      @InjectBall() ball!: Toy;
      @InjectToy.list(2, { size: setting("size") }) toys!: Toy[];
    }`,
  "main.ts": main(`export function run() {
    const container = new Container({ settings: { size: "5", BALL_SIZE: "7" } });
    const third = [1, 2, 3].map(() => container.resolve(app.Fixtures))[2];
    return [JSON.parse(JSON.stringify(third)), usesBinder(app.Fixtures)];
  }`),
};

const application = {
  "app.ts": `import { type AnnotatedBean, Bean, Inject, PostStart, annotatedWith, defineAnnotation, defineInterceptor, defineValue } from "beanwire";
    @Bean() export class Log { lines: string[] = []; }
    const Logged = defineInterceptor("Logged", {
      args: [Log],
      around: ({ proceed, name }, log) => (log.lines.push(String(name)), proceed()),
    });
    const Loud = defineInterceptor("Loud", { around: ({ proceed }) => proceed() + "!" });
    const Route = defineAnnotation("Route");
    export interface Mail { name: string }
    @Bean({ fallback: true }) export class Outbox implements Mail { name = "outbox"; }
    @Bean() export class Smtp implements Mail {
      name = "smtp";
      @Inject() log!: Log;
      @PostStart({ order: 2 }) open() { this.log.lines.push("open"); }
      @Route() status() {}
    }
    @Bean({ when: { setting: "early" } }) export class Early {
      constructor(readonly log: Log) {}
      @PostStart({ order: 1 }) early() { this.log.lines.push("early"); }
    }
    export class Note { text = ""; @Logged() read() { return this.text; } }
    const InjectNote = defineValue("InjectNote", { type: Note });
    export class Page {
      @Inject() mail!: Mail;
      @Inject(annotatedWith(Route)) routes!: AnnotatedBean<object>[];
      @InjectNote({ text: "note" }) note!: Note;
      @Logged() @Loud() show() { return [this.mail.name, this.routes[0]!.name, this.note.read()].join(); }
    }`,
  "main.ts": main(`export async function run() {
    const container = new Container({ settings: { early: true } }).register(app.Smtp).register(app.Early);
    await container.start();
    const third = [1, 2, 3].map(() => container.resolve(app.Page))[2]!;
    return [third.show(), container.resolve(app.Log).lines, [app.Page, app.Smtp, app.Early].every(usesBinder)];
  }`),
};

const views = {
  "app.ts": `import { Inject } from "beanwire";
    import { Attr, InjectRoot, InjectView, OnClick, PostConstruct, PreDestroy } from "beanwire/view";
    export class Unit { name = "ms"; }
    export class Counter {
      @Inject() unit!: Unit;
      @InjectRoot() root!: HTMLElement;
      @InjectView("output") output!: HTMLElement;
      @Attr() step = 1;
      @PostConstruct() open() { this.root.title = "open"; }
      @PreDestroy() close() { this.root.title += " closed"; }
      @OnClick("button", { exclusive: true }) async add() { this.output.append(this.step * 2 + this.unit.name); }
    }`,
  "main.ts": main(`import { attach, provide } from "beanwire/view";
    export async function run(root: HTMLElement) {
      root.innerHTML = '<p data-controller="counter" data-step="4"><button></button><output></output></p>';
      provide(new Container(), root);
      const detach = attach({ counter: app.Counter }, { root });
      await new Promise((done) => setTimeout(done));
      for (const _ of [1, 2]) root.querySelector("button")!.click();
      detach();
      return [root.textContent, root.querySelector("p")!.title, usesBinder(app.Counter)];
    }`),
};

for (const experimentalDecorators of [true, false]) {
  const mode = experimentalDecorators ? "legacy" : "standard";

  test.serial(`factories, sequences, with and list have binders (${mode})`, async (t) => {
    const fixtures = {
      user: "U7",
      users: ["U8", "U9"],
      old: { name: "pet", age: 9, toys: [{ size: 2 }] },
      counted: { name: "pet", age: 1, id: 3, toys: [] },
      ball: { size: 7 },
      toys: [{ size: 5 }, { size: 5 }],
    };
    t.deepEqual(await resultOf(t, values, { experimentalDecorators }), [fixtures, true]);
  });

  test.serial(`interceptors, discovery and conditions have binders (${mode})`, async (t) => {
    t.deepEqual(await resultOf(t, application, { experimentalDecorators }), [
      "smtp,status,note!",
      ["early", "open", "show", "read"],
      true,
    ]);
  });

  test.serial(`a controller has a binder (${mode})`, async (t) => {
    const { window } = new JSDOM();
    const root = window.document.body.appendChild(window.document.createElement("div"));
    const options = { experimentalDecorators, lib: ["ES2022", "DOM"] };
    t.deepEqual(await resultOf(t, views, options, root), ["8ms", "open closed", true]);
  });
}

// Programs that run, in forms that are easy to misread. None gets an error.
import test from "ava";
import { LEGACY, STANDARD, compiled } from "./reports.js";
import { runProject } from "./run-project.js";

const SERVICE = '@Bean() export class Service { @Inject("url") url!: string; }';
const WIRED = 'new Container().register("url", { useValue: "a" })';

for (const [title, source, warnings = []] of [
  [
    "a singleton of a scope holds that scope's value",
    `${SERVICE}
    const root = new Container().register("url", { fromScope: true });
    const scope = root.createScope().register("url", { useValue: "a" }).register(Service);
    export const run = () => scope.resolve(Service).url;`,
  ],
  [
    "a function registers a singleton in the scope that it is passed",
    `${SERVICE}
    const root = new Container().register("url", { fromScope: true });
    function prepare(scope: Container) { scope.register("url", { useValue: "a" }).register(Service); }
    const scope = root.createScope();
    prepare(scope);
    export const run = () => scope.resolve(Service).url;`,
  ],
  [
    "a constructor assigns a readonly container again",
    `${SERVICE}
    class App {
      readonly container = new Container();
      constructor(given?: Container) { if (given) this.container = given; }
      run() { return this.container.resolve(Service).url; }
    }
    export const run = () => new App(${WIRED}).run();`,
  ],
  [
    "a subclass has a container of its own",
    `${SERVICE}
    class Job {
      readonly container = new Container();
      run() { return this.container.resolve(Service).url; }
    }
    class WiredJob extends Job { override readonly container = ${WIRED}; }
    export const run = () => new WiredJob().run();`,
  ],
  [
    "a parameter is given another container",
    `${SERVICE}
    function work(container: Container) {
      container = ${WIRED};
      return container.resolve(Service).url;
    }
    export const run = () => work(new Container());`,
  ],
  [
    "a subclass injects a field by another token",
    `export class Base { @Inject("store") store = ""; }
    export class Sub extends Base { @Inject("url") override store = ""; }
    export const run = () => ${WIRED}.resolve(Sub).store;`,
    ["missing-bean"],
  ],
  [
    "a static method reads its subclass's token",
    `class Plugin {
      static readonly key: string = "plugin";
      static install(container: Container) { return container.register(this.key, { useValue: "a" }); }
    }
    class Push extends Plugin { static override readonly key = "push"; }
    export const run = () => Push.install(new Container()).resolve("push");`,
  ],
  [
    "a failure is caught around a helper, or by a promise's handler",
    `const container = new Container();
    const has = (name: string) => container.has(name);
    const get = (name: string) => container.resolve(name);
    function metrics() { return container.resolve("metrics"); }
    export async function run() {
      try { metrics(); } catch {}
      if (has("tracer")) get("tracer");
      await Promise.allSettled([container.resolveAsync("cache")]);
      return container.resolveAsync("name").then(String, () => "a");
    }`,
  ],
  [
    "a bean is used only if has finds what it needs",
    `${SERVICE}
    const container = new Container();
    export const run = () => (container.has("url") ? container.resolve(Service).url : "a");`,
    ["missing-bean"],
  ],
  [
    "a bean is taken out again",
    `${SERVICE}
    export async function run() {
      const container = new Container().register(Service);
      await container.unregister(Service);
      await container.start();
      return "a";
    }`,
    ["missing-bean"],
  ],
  [
    "a constructor makes the properties that settings fill",
    `export class Options { constructor() { Object.assign(this, { url: "" }); } }
    const InjectOptions = defineValue("InjectOptions", { type: Options });
    const container = new Container({ settings: { db: { url: "a" } } });
    export const run = () => (InjectOptions.create(fromSettings("db"), { container }) as any).url;`,
  ],
]) {
  test.serial(title, async (t) => {
    for (const options of [STANDARD, LEGACY]) {
      const result = await compiled(t, source, options);
      t.deepEqual(
        result.diagnostics.map(({ severity, code }) => `${severity} ${code}`),
        warnings.map((code) => `warning ${code}`),
      );
      t.is(await runProject(result, options), "a");
    }
  });
}

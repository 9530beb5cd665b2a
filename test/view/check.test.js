// @long: it loads the compiler and the DOM's declarations.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { compile } from "beanwire/compiler";
import { AS_EXPECTED, compare } from "../compiler/expectations.js";
import { createProject, tsconfig } from "../compiler/project.js";

const lib = ["ES2022", "DOM"];
const fixture = (name) =>
  readFileSync(join(import.meta.dirname, "fixtures/findings", name), "utf8");

async function diagnosticsOf(project, ...pages) {
  const { diagnostics } = await compile({ project: project.folder, html: pages.map(project.path) });
  return diagnostics;
}

test.serial("check follows @Encapsulated, slotted, keys, SVG and EventType", async (t) => {
  const project = createProject(t, {
    "tsconfig.json": tsconfig({ lib }),
    "components.ts": fixture("components.ts"),
    "index.html": fixture("index.html"),
  });
  t.deepEqual(compare(project, await diagnosticsOf(project, "index.html")), AS_EXPECTED);
});

const screens = (isLegacy) => `
  import { Value } from "beanwire";
  import { InjectView, bind } from "beanwire/view";
  export class Screen {
    @InjectView("a") own!: object;
    constructor() { this.setUp(); }
    setUp() { bind(this); }
  }
  export class Main extends Screen {
    @InjectView("a") plain!: object;
    @InjectView("a") initial: object | null = null;
    @InjectView("a") accessor auto!: object;
    @InjectView("a") set setter(view: object) {}
    @Value("size", { default: 1 }) size!: number;
    ${isLegacy ? '@InjectView("a") declare declared: object;' : ""}
  }
  export class Later { constructor() { void Promise.resolve().then(() => bind(this)); } }
  export class Sound extends Later { @InjectView("a") view: object | null = null; }`;

const legacy = { experimentalDecorators: true };

for (const [mode, options, lost] of [
  ["standard decorators", {}, ["size"]],
  ["legacy decorators", legacy, ["plain", "initial", "auto", "size"]],
  ["assigned fields", { ...legacy, useDefineForClassFields: false }, ["initial", "auto"]],
]) {
  test.serial(`check names the fields that a base's bind(this) loses: ${mode}`, async (t) => {
    const project = createProject(t, {
      "tsconfig.json": tsconfig(options),
      "screens.ts": screens(options.experimentalDecorators),
    });
    const found = (await diagnosticsOf(project)).filter(({ code }) => code === "early-bind");
    t.deepEqual(
      found.map(({ severity, message }) => `${severity} ${message.split(" ")[0]}`),
      lost.map((name) => `warning Main.${name}`),
    );
  });
}

// What `check --html` makes of the classes that `attach` binds to a page's elements.
// @long: each case reads the DOM's types
import test from "ava";
import { compile } from "beanwire/compiler";
import { AS_EXPECTED, compare } from "../expectations.js";
import { createProject, tsconfig } from "../project.js";

const PAGE = `<main class="page">
  <div data-controller="dropdown tooltip" class="own"><button></button><ul class="menu"></ul></div>
  <form data-widget="search"><input></form>
  <p class="note"></p>
  <template><li data-controller="row"><a></a></li></template>
  <li data-controller="row"><a></a><b></b></li>
</main>`;

const reportsOnPage = test.macro(async (t, source) => {
  const project = createProject(t, {
    "tsconfig.json": tsconfig({ lib: ["ES2022", "DOM"] }),
    "index.html": PAGE,
    "main.ts": `import { Attr, InjectRoot, InjectView, Injected, OnClick, OnConnect, PostConstruct, PreDestroy, attach } from "beanwire/view";\n${source}`,
  });
  const html = [project.path("index.html")];
  const { diagnostics, coverage } = await compile({ project: project.folder, html });
  const unseen = coverage.unseen.map((one) => ({ ...one, severity: "unseen" }));
  t.deepEqual(compare(project, [...diagnostics, ...unseen]), AS_EXPECTED);
});

test.serial(
  "selectors must match below each element that names the class",
  reportsOnPage,
  `export class Dropdown {
    @InjectView(".page .menu") menu!: HTMLUListElement;
    @OnClick("button") toggle() {}
    // error missing-view: in the element with data-controller="dropdown" in
    @InjectView(".note") outside!: HTMLElement;
    // error missing-view: Nothing matches ".own"
    @InjectView(".own") itself!: HTMLElement;
    // error missing-view: Did you mean ".menu"?
    @OnClick(".mneu") pick() {}
    // error wrong-view-type: matches a <ul>
    @InjectView(".menu") input!: HTMLInputElement;
  }
  export class Row {
    @OnClick("a") open() {}
    // error missing-view: in the template in
    @InjectView("b") badge!: HTMLElement;
  }
  export class Search {
    @InjectView("input") input!: HTMLInputElement;
    // error missing-view: data-widget="search"
    @OnClick("button") submit() {}
  }
  const controllers = { dropdown: Dropdown };
  attach({ ...controllers, row: Row });
  attach({ search: Search }, { attribute: "data-widget" });`,
);

test.serial(
  "a class whose markup comes later is named, and not held to the page",
  reportsOnPage,
  `// unseen unknown-layout: The layout of Modal is not known
  export class Modal { @OnClick(".close") close() {} }
  attach({ modal: Modal });`,
);

test.serial(
  "the root, attributes, hooks and exclusive are no selectors",
  reportsOnPage,
  `export class Tooltip {
    @InjectRoot() root!: HTMLElement;
    @Attr() delay = 200;
    @Attr("aria-label") label!: string;
    @Attr("data-size", { type: Number }) size!: number;
    // warning unknown-type: Add { type: Number }
    @Attr() width!: number;
    @OnClick("button", { exclusive: true }) async show() {}
    @PostConstruct() async open() {}
    @PreDestroy() close() {}
  }
  export class Clock extends Injected(HTMLElement) { @OnConnect() tick() { return () => {}; } }
  attach({ tooltip: Tooltip });`,
);

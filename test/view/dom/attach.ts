import { Bean, Container, Inject, Value } from "beanwire";
import { ContentView, InjectRoot, InjectView, OnClick } from "beanwire/view";
import { PostConstruct, PreDestroy, attach, provide } from "beanwire/view";
import { fails } from "../../support/failure.js";
import { loadedDomTest as domTest, settled } from "../pages.js";

const tag = (id, names = "a", inside = "") =>
  `<div id="${id}" data-controller="${names}">${inside}</div>`;

/** Controller classes that log their starts and stops, and what gives the log since last time. */
function logging() {
  const log = [];
  function named(name) {
    class Logger {
      @InjectRoot() root;
      @PostConstruct() start() {
        log.push(`+${name} ${this.root.id}`);
      }
      @PreDestroy() stop() {
        log.push(`-${name} ${this.root.id}`);
      }
    }
    return Logger;
  }
  return { log, named, news: async () => (await settled(), log.splice(0)) };
}

const NESTED = tag("outer", "a", tag("first") + tag("second", "a", tag("deep"))) + tag("last");
const INNER_FIRST = ["first", "deep", "second", "outer", "last"];

domTest("inner controllers come and go first, others in order", NESTED, async (t, page) => {
  const { log, named, news } = logging();
  const [started, stopped] = ["+", "-"].map((sign) => INNER_FIRST.map((id) => `${sign}a ${id}`));
  const detach = attach({ a: named("a") }, { root: page.document });
  t.deepEqual(log.splice(0), started);
  page.body.innerHTML = NESTED;
  t.deepEqual(await news(), [...stopped, ...started]);
  detach();
  t.deepEqual(log.splice(0), stopped);
  page.body.innerHTML = NESTED;
  t.deepEqual(await news(), []);
});

domTest("separate insertions start in document order", "<p></p>", async (t, page) => {
  const { named, news } = logging();
  attach({ a: named("a") }, { root: page.body });
  page.body.insertAdjacentHTML("beforeend", tag("late"));
  page.body.insertAdjacentHTML("afterbegin", tag("early"));
  page.$("#late").innerHTML = tag("inner");
  t.deepEqual(await news(), ["+a early", "+a inner", "+a late"]);
});

domTest("instances follow the attribute's names", tag("x", "a other a"), async (t, page) => {
  const { named, news } = logging();
  const element = page.$("#x");
  attach({ a: named("a"), b: named("b"), c: named("c") }, { root: page.body });
  t.deepEqual(await news(), ["+a x"]);
  element.setAttribute("data-controller", " b\n\ta ");
  t.deepEqual(await news(), ["+b x"]);
  element.setAttribute("data-controller", "c b");
  t.deepEqual(await news(), ["-a x", "+c x"]);
  element.removeAttribute("data-controller");
  t.deepEqual(await news(), ["-c x", "-b x"]);
});

domTest(
  "a move changes nothing, and neither does a visit",
  `${tag("x")}<p></p>`,
  async (t, page) => {
    const { log, named, news } = logging();
    attach({ a: named("a") }, { root: page.body });
    log.length = 0;
    page.$("p").append(page.$("#x"));
    page.body.insertAdjacentHTML("beforeend", tag("visitor"));
    page.$("#visitor").remove();
    t.deepEqual(await news(), []);
  },
);

domTest("only the root and what is below it count", "", async (t, { body, $ }) => {
  const { named, news } = logging();
  body.innerHTML = '<p id="root" x:use="a"><i id="in" x:use="a"></i></p><b id="out" x:use="a"></b>';
  attach({ a: named("a") }, { root: $("#root"), attribute: "x:use" });
  t.deepEqual(await news(), ["+a in", "+a root"]);
  body.append($("#in"));
  t.deepEqual(await news(), ["-a in"]);
});

domTest("a shadow root can be the root", "<p></p>", async (t, { $ }) => {
  const { named, news } = logging();
  const root = $("p").attachShadow({ mode: "closed" });
  attach({ a: named("a") }, { root });
  root.innerHTML = tag("x");
  t.deepEqual(await news(), ["+a x"]);
});

domTest("an attribute's text is only ever a list of names", "", async (t, page) => {
  const { named, news } = logging();
  attach({ a: named("a") }, { root: page.body });
  for (const text of ["constructor __proto__ toString", 'a"],[id', "<img src=x>", "A", ""]) {
    page.body.appendChild(page.document.createElement("p")).setAttribute("data-controller", text);
  }
  t.deepEqual([await news(), page.reported], [[], []]);
});

domTest("attaching a name again replaces its instances", tag("x", "a b"), async (t, page) => {
  const { log, named, news } = logging();
  const options = { root: page.body };
  const detachOld = attach({ a: named("old"), b: named("b") }, options);
  log.length = 0;
  const detachNew = attach({ a: named("new") }, options);
  t.deepEqual(await news(), ["-old x", "+new x"]);
  detachOld();
  detachOld();
  t.deepEqual(await news(), ["-b x"]);
  detachNew();
  t.deepEqual(await news(), ["-new x"]);
});

domTest("a failure is an uncaught error, and spares the others", "", async (t, page) => {
  const { named, news } = logging();
  class Lost extends named("lost") {
    @InjectView("#none") view;
  }
  class Stubborn extends named("stubborn") {
    @PreDestroy() refuse() {
      throw new Error("no");
    }
  }
  class Misannotated {
    @OnClick("b", { debounce: 1, throttle: 1 }) click() {}
  }
  const classes = { Lost, Stubborn, Misannotated, a: named("a") };
  attach(classes, { root: page.body });
  page.body.innerHTML = tag("x", Object.keys(classes).join(" "));
  t.deepEqual(await news(), ["+stubborn x", "+a x"]);
  page.body.innerHTML = "";
  t.deepEqual(await news(), ["-stubborn x", "-a x"]);
  t.deepEqual(
    page.reported.map(({ code }) => code),
    ["MISSING_VIEW", "INVALID_ANNOTATION", "DISPOSE_FAILED"],
  );
});

domTest("a handler that awaits can finish after the release", "", async (t, page) => {
  class Saver {
    @InjectView("b") status;
    @InjectView("b", { live: true }) live;
    @OnClick("b") async save() {
      page.body.innerHTML = "";
      await settled();
      this.status.textContent += "saved";
      this.live.textContent += "!";
    }
  }
  page.body.innerHTML = tag("x", "a", "<b></b>");
  attach({ a: Saver }, { root: page.body });
  const status = page.$("b");
  status.click();
  await settled();
  status.click();
  await settled();
  t.deepEqual([status.textContent, page.reported], ["saved!", []]);
});

domTest("a hook may remove a later element, or detach its own class", "", async (t, page) => {
  const { named, news } = logging();
  class Remover extends named("a") {
    @PostConstruct() tidy() {
      page.$("#y").remove();
    }
  }
  class Quitter extends named("b") {
    @PostConstruct() quit() {
      detach();
    }
  }
  attach({ a: Remover }, { root: page.body });
  const detach = attach({ b: Quitter }, { root: page.body });
  page.body.innerHTML = tag("x") + tag("y") + tag("z", "b") + tag("never", "b");
  t.deepEqual(await news(), ["+a x", "+b z", "-b z"]);
});

domTest("the root is the element, also with a layout in its shadow", tag("x"), (t, page) => {
  @ContentView({ html: "<b></b>", shadow: true })
  class Card {
    @InjectRoot() root;
    @InjectView("b") title;
    @PostConstruct() show() {
      this.title.textContent = this.root.id;
    }
  }
  attach({ a: Card }, { root: page.body });
  t.is(page.$("#x").shadowRoot.innerHTML, "<b>x</b>");
});

domTest("attach refuses what it cannot use, and attaches nothing", tag("x"), (t, { body }) => {
  const { log, named } = logging();
  const a = named("a");
  const refuses = (classes, ...parts) =>
    fails(t, () => attach(classes, { root: body }), "INVALID_VALUE", "{ menu: Menu }", ...parts);
  refuses({ a, b: undefined }, 'undefined as "b"');
  refuses({ a, b: new a() }, 'as "b"');
  refuses({ a, "b c": a }, 'as "b c"');
  for (const classes of [a, [a], new Map([["a", a]]), undefined, null, "a"]) refuses(classes);
  for (const attribute of ["", "[data-controller]"]) {
    fails(t, () => attach({ a }, { root: body, attribute }), "INVALID_VALUE", "as the attribute");
  }
  fails(t, () => attach({ a }, { root: null }), "MISSING_VIEW", "The root is null");
  t.deepEqual(log, []);
});

const withName = (name) => new Container().register("name", { useValue: name });

function greeter(log) {
  @Bean({ args: ["name"] })
  class Greeter {
    @InjectRoot() root;
    constructor(name) {
      this.name = name;
    }
    @PostConstruct() start() {
      log.push(`${this.root.id} ${this.name}`);
    }
  }
  return Greeter;
}

domTest(
  "the nearest container builds it, even one that comes after attach",
  "",
  async (t, page) => {
    const { log, news } = logging();
    page.body.innerHTML = `<p>${tag("near").replaceAll("div", "b")}</p>${tag("far")}`;
    provide(withName("inner"), page.$("p"));
    attach({ a: greeter(log) }, { root: page.body });
    provide(withName("page"), page.document);
    t.deepEqual([await news(), page.reported], [["near inner", "far page"], []]);
  },
);

domTest(
  "a controller reports a missing container, which may still come",
  tag("x", "a b"),
  async (t, page) => {
    const { log, news } = logging();
    class Sized {
      @Value("size", { default: 3 }) size;
      @PostConstruct() start() {
        log.push(`size ${this.size}`);
      }
    }
    attach({ a: greeter(log), b: Sized }, { root: page.body });
    t.deepEqual(await news(), ["size 3"]);
    t.regex(
      page.reported.join(),
      /^BeanwireError: No container is provided above <div#x>[^,]*provide\(/,
    );
    provide(withName("late"), page.document);
    t.deepEqual(await news(), ["x late"]);
  },
);

function slowBeans(page) {
  const { named, news } = logging();
  const waiting = [];
  const useFactory = () => new Promise((resolve) => waiting.push(resolve));
  provide(new Container().register("slow", { useFactory }), page.document);
  class Slow extends named("slow") {
    @Inject("slow") bean;
  }
  attach({ slow: Slow, a: named("a") }, { root: page.body });
  return { news, deliver: () => waiting.splice(0).forEach((resolve) => resolve("bean")) };
}

domTest("an outer controller starts after one that awaits a bean", "", async (t, page) => {
  const { news, deliver } = slowBeans(page);
  page.body.innerHTML = tag("outer", "a", tag("middle", "a", tag("in", "slow"))) + tag("beside");
  t.deepEqual(await news(), ["+a beside"]);
  deliver();
  t.deepEqual(await news(), ["+slow in", "+a middle", "+a outer"]);
});

domTest(
  "a controller whose element goes while it awaits a bean never starts",
  "",
  async (t, page) => {
    const { news, deliver } = slowBeans(page);
    page.body.innerHTML = tag("outer", "a", tag("in", "slow"));
    await settled();
    page.$("#in").remove();
    t.deepEqual(await news(), ["+a outer"]);
    deliver();
    t.deepEqual([await news(), page.reported], [[], []]);
  },
);

domTest("a controller's setter can give the inner ones a scope", "", async (t, page) => {
  const { log, named, news } = logging();
  class Panel extends named("panel") {
    @Inject(Container) set outer(container) {
      const scope = container.createScope();
      provide(scope, this.root);
      scope.register("name", { useValue: `of ${this.root.id}` });
    }
  }
  provide(withName("page"), page.document);
  page.body.innerHTML = tag("p", "panel", tag("x")) + tag("q", "panel", tag("y"));
  attach({ a: greeter(log), panel: Panel }, { root: page.body });
  const started = await news();
  t.deepEqual(started, ["x of p", "y of q", "+panel p", "+panel q"]);
});

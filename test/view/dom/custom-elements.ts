import test from "ava";
import { Container, Inject, PostConstruct, PreDestroy, Value, defineAnnotation } from "beanwire";
import { ContentView, InjectView, Injected, On, OnClick, provide, release } from "beanwire/view";
import { fails } from "../../support/failure.js";
import { domTest, settled } from "../pages.js";

const named = (name) => new Container().register("name", { useValue: name });

function define({ window, document }, tag, type) {
  window.customElements.define(tag, type);
  return () => document.createElement(tag);
}

function defineCounter(page, shadow = false) {
  @ContentView({ html: "<button>0</button>", shadow })
  class Counter extends Injected(page.window.HTMLElement) {
    log = [];
    @Inject("name") name;
    @InjectView("button") button;
    @PostConstruct() start() {
      this.log.push(`start ${this.name} ${this.button.textContent}`);
    }
    @PreDestroy() stop() {
      this.log.push("stop");
    }
    @OnClick("button") add() {
      this.button.textContent++;
    }
    @On("ping", () => page.window) ping() {
      this.log.push("ping");
    }
  }
  return define(page, "x-counter", Counter);
}

for (const shadow of [false, true]) {
  domTest(
    `an element that moves keeps its layout and state: shadow ${shadow}`,
    "<p></p>",
    (t, page) => {
      const { body, $, fire, window } = page;
      provide(named("ada"), body);
      const counter = body.appendChild(defineCounter(page, shadow)());
      const act = () => [counter.button.click(), fire(window, "ping")];
      act();
      $("p").append(counter);
      act();
      counter.remove();
      act();
      body.append(counter);
      act();
      t.is((counter.shadowRoot ?? counter).innerHTML, "<button>3</button>");
      t.deepEqual(counter.log, ["start ada 0", "ping", "ping", "ping"]);
    },
  );
}

domTest("the nearest container wins, across shadow roots", "<div></div>", (t, page) => {
  const { body, $ } = page;
  const create = defineCounter(page);
  const shadow = $("div").attachShadow({ mode: "closed" });
  provide(named("page"), page.document);
  const first = shadow.appendChild(create());
  provide(named("replaced"), $("div"));
  const withdraw = provide(named("inner"), $("div"));
  const [second, outside] = [shadow.appendChild(create()), body.appendChild(create())];
  withdraw();
  const third = shadow.appendChild(create());
  t.deepEqual(
    [first, second, outside, third].map(({ name }) => name),
    ["page", "inner", "page", "page"],
  );
});

domTest("an element in another's layout is ready before it", "", (t, page) => {
  defineCounter(page);
  @ContentView({ html: "<x-counter></x-counter>", shadow: true })
  class Panel extends Injected(page.window.HTMLElement) {
    @InjectView("x-counter") counter;
    @PostConstruct() start() {
      this.seen = [...this.counter.log];
    }
  }
  provide(named("ada"), page.body);
  t.deepEqual(page.body.appendChild(define(page, "x-panel", Panel)()).seen, ["start ada 0"]);
});

domTest("a container may be provided after the element is defined", "", async (t, page) => {
  const counter = page.body.appendChild(defineCounter(page)());
  provide(named("ada"), page.body);
  t.is(counter.name, "ada");
  await settled();
  t.deepEqual([counter.log, page.reported], [["start ada 0"], []]);
});

domTest("a missing container is reported, and may still come", "", async (t, page) => {
  const counter = page.body.appendChild(defineCounter(page)());
  await settled();
  t.is(page.reported.length, 1);
  t.is(page.reported[0].code, "MISSING_BEAN");
  t.regex(page.reported[0].message, /<x-counter>.*Counter\.name.*provide\(/s);
  provide(named("ada"), page.body);
  t.deepEqual(counter.log, ["start ada 0"]);
});

domTest("an element that can do without a container needs none", "", async (t, page) => {
  @ContentView({ html: "<b></b>" })
  class Plain extends Injected(page.window.HTMLElement) {
    @InjectView("b") text;
  }
  class Sized extends Plain {
    @Value("size", { default: 3 }) size;
  }
  const plain = page.body.appendChild(define(page, "x-plain", Plain)());
  t.is(plain.text, plain.firstChild);
  const sized = page.body.appendChild(define(page, "x-sized", Sized)());
  await settled();
  t.deepEqual([sized.size, page.reported], [3, []]);
});

domTest("children that come just after the connection are found", "", async (t, page) => {
  class Card extends Injected(page.window.HTMLElement) {
    @InjectView("h1") heading;
  }
  const create = define(page, "x-card", Card);
  page.body.innerHTML = "<x-card><p></p><h1>parsed</h1></x-card>";
  page.body.appendChild(create()).innerHTML = "<h1>filled</h1>";
  await settled();
  t.deepEqual(
    [...page.body.children].map(({ heading }) => heading.textContent),
    ["parsed", "filled"],
  );
});

domTest(
  "a failed injection is reported, and tried again on the next connection",
  "",
  async (t, page) => {
    const container = new Container();
    provide(container, page.body);
    const counter = page.body.appendChild(defineCounter(page)());
    await settled();
    t.deepEqual([page.reported.map(({ code }) => code), counter.innerHTML], [["MISSING_BEAN"], ""]);
    container.register("name", { useValue: "ada" });
    counter.remove();
    page.body.append(counter);
    t.deepEqual(counter.log, ["start ada 0"]);
  },
);

domTest(
  "an async bean is awaited, and an element that left does not listen",
  "",
  async (t, page) => {
    provide(new Container().register("name", { useFactory: async () => "ada" }), page.body);
    const counter = page.body.appendChild(defineCounter(page)());
    counter.remove();
    await settled();
    counter.button.click();
    page.body.append(counter);
    counter.button.click();
    t.deepEqual([counter.log, counter.textContent], [["start ada 0"], "1"]);
  },
);

domTest("a released element starts afresh when it is connected again", "", (t, page) => {
  provide(named("ada"), page.body);
  const counter = page.body.appendChild(defineCounter(page)());
  counter.remove();
  release(counter);
  page.body.append(counter);
  counter.button.click();
  t.deepEqual(counter.log, ["start ada 0", "stop", "start ada 0"]);
  t.is(counter.innerHTML, "<button>1</button>");
});

domTest("a move re-arms no once, and misses no view that has gone", "", (t, page) => {
  @ContentView({ html: "<b></b><i></i>" })
  class Note extends Injected(page.window.HTMLElement) {
    log = [];
    @OnClick("b") dismiss(event, view) {
      view.remove();
    }
    @OnClick("i", { once: true }) first() {
      this.log.push("first");
    }
    @OnClick("i") every() {
      this.log.push("every");
    }
  }
  const note = page.body.appendChild(define(page, "x-note", Note)());
  for (const child of [...note.children]) child.click();
  note.remove();
  page.body.append(note);
  note.firstChild.click();
  t.deepEqual([note.log, page.reported], [["first", "every", "every"], []]);
});

domTest("a user's own event annotation follows the connection, with its beans", "", (t, page) => {
  const bus = new Set();
  const Subscribe = defineAnnotation("Subscribe", {
    inject: {
      phase: "events",
      prepare: () => ({
        needs: [{ token: "bus" }],
        run: (host, _, [given]) => (given.add(host), () => given.delete(host)),
      }),
    },
  });
  class Feed extends Injected(page.window.HTMLElement) {
    @Subscribe() update() {}
  }
  provide(new Container().register("bus", { useValue: bus }), page.body);
  const feed = define(page, "x-feed", Feed)();
  const steps = [() => page.body.append(feed), () => feed.remove(), () => page.body.append(feed)];
  t.deepEqual(
    steps.map((step) => (step(), bus.size)),
    [1, 0, 1],
  );
});

domTest("the base class hears each change once, after the beans are there", "", (t, page) => {
  class Base extends page.window.HTMLElement {
    log = [];
    connectedCallback() {
      this.log.push(`in ${this.name}`);
    }
    disconnectedCallback() {
      this.log.push("out");
    }
  }
  class Child extends Injected(Injected(Base)) {
    @Inject("name") name;
  }
  provide(named("ada"), page.body);
  const child = page.body.appendChild(define(page, "x-child", Child)());
  child.remove();
  page.body.append(child);
  t.deepEqual(child.log, ["in ada", "out", "in ada"]);
});

test("Injected and provide refuse what they cannot use", (t) => {
  fails(t, () => Injected(undefined), "INVALID_ANNOTATION", "Injected(HTMLElement)");
  fails(t, () => provide(new Container(), null), "INVALID_VALUE", "null", "element");
  fails(t, () => provide(new EventTarget(), new Container()), "INVALID_VALUE", "container");
});

import { Container } from "beanwire";
import {
  ContentView,
  Encapsulated,
  InjectView,
  InjectViews,
  Injected,
  OnClick,
  bind,
  bindEvents,
  bindViews,
  release,
} from "beanwire/view";
import { fails } from "../../support/failure.js";
import { domTest } from "../pages.js";

const NESTED = `<main><x-field id="field" class="hit"><button id="inField" class="hit"></button></x-field>
  <div id="row" class="hit"><button id="inRow" class="hit"></button></div><button id="own" class="hit"></button></main>`;

const ids = (views) => views.map(({ id }) => id);

class Row {
  @InjectView("button") button;
}

class Form {
  heard = [];
  @InjectView("button") first;
  @InjectViews(".hit") all;
  @InjectViews("button", { live: true }) buttons;
  @OnClick("button") direct(_, view) {
    this.heard.push(`direct ${view.id}`);
  }
  @OnClick("button", { prevent: true }) withOptions(_, view) {
    this.heard.push(`options ${view.id}`);
  }
  @OnClick(".hit", { delegate: true }) delegated(_, view) {
    this.heard.push(`delegated ${view.id}`);
  }
}

@Encapsulated()
class ClosedForm extends Form {}
class Heir extends ClosedForm {}

const ways = {
  bind: (root) => bind(new ClosedForm(), root),
  "a container": (root) => new Container().create(ClosedForm, { root }),
  phases: (root) => bindEvents(bindViews(new ClosedForm(), root), root),
  "a subclass": (root) => bind(new Heir(), root),
};

for (const [way, create] of Object.entries(ways)) {
  domTest(`@Encapsulated stops at nested roots, and matches them: ${way}`, NESTED, (t, { $ }) => {
    new Container().create(Row, { root: $("#row") });
    const form = create($("main"));
    t.deepEqual([form.first.id, ids(form.all)], ["own", ["field", "row", "own"]]);
    for (const id of ["#inField", "#inRow", "#own"]) $(id).click();
    t.deepEqual(form.heard, [
      "delegated field",
      "delegated row",
      "direct own",
      "options own",
      "delegated own",
    ]);
  });
}

domTest("without @Encapsulated, selectors reach into nested components", NESTED, (t, { $ }) => {
  bind(new Row(), $("#row"));
  t.deepEqual(ids(bind(new Form(), $("main")).buttons), ["inField", "inRow", "own"]);
});

domTest("a root is a component's from its bind until its release", NESTED, (t, { $ }) => {
  const form = bind(new ClosedForm(), $("main"));
  const rows = [bind(new Row(), $("#row")), bind(new Row(), $("#row"))];
  $("#inRow").click();
  t.deepEqual(form.heard, ["delegated row"]);
  release(rows[1]);
  t.deepEqual(ids(form.buttons), ["own"]);
  release(rows[0]);
  t.deepEqual(ids(form.buttons), ["inRow", "own"]);
});

domTest("what is slotted into a nested component stays the outer one's", NESTED, (t, { $ }) => {
  @ContentView({ html: "<button></button><slot></slot>", shadow: "closed" })
  class Frame {}
  $("#field").attachShadow({ mode: "open" });
  bind(new Frame(), $("#row"));
  t.deepEqual(ids(bind(new ClosedForm(), $("main")).buttons), ["inField", "inRow", "own"]);
});

domTest("a view that @Encapsulated hides is missing, and says why", NESTED, (t, { $ }) => {
  @Encapsulated()
  class Prying {
    @InjectView("#inField") button;
  }
  fails(t, () => bind(new Prying(), $("main")), "MISSING_VIEW", "Prying.button", "@Encapsulated");
});

domTest("slotted looks among the host's children", '<div><p id="given"></p></div>', (t, { $ }) => {
  @ContentView({ html: '<p id="own"></p><slot></slot>', shadow: true })
  class Card {
    heard = [];
    @InjectView("p") own;
    @InjectView("p", { slotted: true }) given;
    @InjectViews("p", { slotted: true, live: true }) all;
    @OnClick("p", { slotted: true })
    @OnClick("p", { slotted: true, delegate: true })
    click(_, view) {
      this.heard.push(view.id);
    }
  }
  const card = bind(new Card(), $("div"));
  $("div").insertAdjacentHTML("beforeend", '<p id="late"></p>');
  t.deepEqual(ids([card.own, card.given, ...card.all]), ["own", "given", "given", "late"]);
  for (const view of [card.own, ...card.all]) view.click();
  t.deepEqual(card.heard, ["given", "given", "late"]);
});

for (const mode of ["open", "closed"]) {
  domTest(`an element's own ${mode} shadow root is searched`, "", (t, page) => {
    class Base extends Injected(page.window.HTMLElement) {
      heard = [];
      constructor() {
        super();
        this.attachShadow({ mode }).innerHTML = '<b id="b"></b><p id="own"></p><slot></slot>';
      }
      @InjectView("b") inShadow;
      @InjectView("p") inBoth;
      @OnClick("b") @OnClick("b", { delegate: true }) click(_, view) {
        this.heard.push(view.id);
      }
    }
    class Marking extends Base {
      @InjectView("p", { slotted: true }) given;
    }
    const [plain, marking] = [Base, Marking].map((type, index) => {
      page.window.customElements.define(`x-own${index}`, type);
      const element = page.document.createElement(`x-own${index}`);
      element.innerHTML = '<p id="child"></p>';
      return page.body.appendChild(element);
    });
    plain.inShadow.click();
    t.deepEqual([plain.heard, plain.inBoth.id], [["b", "b"], "child"]);
    t.deepEqual(ids([marking.inBoth, marking.given]), ["own", "child"]);
  });
}

domTest("an @Encapsulated host on the document finds its layout in the body", "", (t, page) => {
  @ContentView({ html: "<b></b>" })
  @Encapsulated()
  class Screen {
    @InjectView("b") text;
  }
  t.is(bind(new Screen(), page.document).text, page.$("body > b"));
});

domTest("an element's live views may be named like a document's lists", "", (t, page) => {
  @ContentView({ html: "<form></form>" })
  class Wizard extends Injected(page.window.HTMLElement) {
    @InjectViews("form", { live: true }) forms;
    @InjectViews("form", { live: true }) elements;
  }
  page.window.customElements.define("x-wizard", Wizard);
  const { forms, elements } = page.body.appendChild(page.document.createElement("x-wizard"));
  t.deepEqual([forms.length, elements.length], [1, 1]);
});

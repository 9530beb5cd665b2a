import test from "ava";
import { InjectView, InjectViews, OnClick, bind, release } from "beanwire/view";
import { fails } from "../../support/failure.js";
import { domTest, openPage } from "../pages.js";

const FORM = `<form id="login" class="wide">
  <input id="name"><button id="save" class="primary">Save</button><ul><li>a</li><li>b</li></ul>
</form>`;

test("no DOM is global", (t) => {
  t.false("document" in globalThis || "HTMLElement" in globalThis);
});

domTest("a view reaches every kind of member", FORM, (t, { body, $ }) => {
  const key = Symbol("key");
  class Screen {
    @InjectView("#save") private readonly field;
    @InjectView("#save") [key];
    @InjectView("#save") accessor auto;
    given = [];
    @InjectView("#name") set name(view) {
      this.given.push(view);
    }
    @InjectView("#save") setSave(view) {
      this.given.push(view);
    }
  }
  const screen = bind(new Screen(), body);
  for (const view of [screen.field, screen[key], screen.auto]) t.is(view, $("#save"));
  t.deepEqual(
    screen.given.map(({ id }) => id),
    ["name", "save"],
  );
  release(screen);
  release(screen);
  t.deepEqual([screen.field, screen[key], screen.auto], [undefined, undefined, undefined]);
  t.is(screen.given.length, 2, "a setter is not handed undefined");
});

domTest("InjectViews gives every match as an array", FORM, (t, { body }) => {
  class List {
    @InjectViews("li") rows;
  }
  t.deepEqual(
    bind(new List(), body).rows.map((row) => row.textContent),
    ["a", "b"],
  );
});

domTest("an optional view may be missing", FORM, (t, { body }) => {
  class Screen {
    @InjectView("#none", { optional: true }) one;
    @InjectViews(".none", { optional: true }) many;
  }
  const screen = bind(new Screen(), body);
  t.is(screen.one, undefined);
  t.deepEqual(screen.many, []);
});

domTest("a missing view names the selector, the member and the root", FORM, (t, { $ }) => {
  class Screen {
    @InjectView("#zebra") animal;
  }
  class List {
    @InjectViews("tr") rows;
  }
  const parts = ['"#zebra"', "Screen.animal", "<form#login.wide>", "optional"];
  const error = fails(t, () => bind(new Screen(), $("form")), "MISSING_VIEW", ...parts);
  t.notRegex(error.message, /Did you mean/);
  fails(t, () => bind(new List(), $("form")), "MISSING_VIEW", '"tr"', "List.rows");
});

for (const [written, meant] of [
  ["save", "#save"],
  [".save", "#save"],
  ["#svae", "#save"],
  ["primary", ".primary"],
  ["#login button.primry", "#login button.primary"],
]) {
  domTest(`"${written}" suggests "${meant}"`, FORM, (t, { body }) => {
    class Screen {
      @InjectView(written) view;
    }
    fails(t, () => bind(new Screen(), body), "MISSING_VIEW", `Did you mean "${meant}"?`);
  });
}

const invalidUses = {
  InjectView: InjectView("a["),
  InjectViews: InjectViews("a["),
  OnClick: OnClick("a["),
  delegate: OnClick("a[", { delegate: true }),
};

for (const [use, decorator] of Object.entries(invalidUses)) {
  domTest(`an invalid selector names its member: ${use}`, FORM, (t, { body }) => {
    class Screen {
      @decorator take() {}
    }
    fails(t, () => bind(new Screen(), body), "INVALID_ANNOTATION", '"a["', "Screen.take");
  });
}

domTest("an invalid live selector fails before it is read", FORM, (t, { body }) => {
  class Screen {
    @InjectView("a[", { live: true }) link;
  }
  fails(t, () => bind(new Screen(), body), "INVALID_ANNOTATION", '"a["', "Screen.link");
});

domTest("a view with no selector is refused", "", (t, { body }) => {
  class Screen {
    @InjectView() view;
  }
  fails(t, () => bind(new Screen(), body), "INVALID_ANNOTATION", "Screen.view", "selector");
});

domTest("type takes a class, or the name of one of the root's window", FORM, (t, page) => {
  for (const type of [page.window.HTMLInputElement, "HTMLInputElement"]) {
    class Right {
      @InjectView("#name", { type }) name;
    }
    class Wrong {
      @InjectViews("#name, #save", { type }) fields;
    }
    t.is(bind(new Right(), page.body).name, page.$("#name"));
    const parts = ["<button#save.primary>", "HTMLInputElement", "Wrong.fields"];
    fails(t, () => bind(new Wrong(), page.body), "WRONG_VIEW_TYPE", ...parts);
  }
});

test("a DOM class of another window stands for the root's own", (t) => {
  const other = openPage(t, "jsdom");
  const { body, $ } = openPage(t, "jsdom", FORM);
  class Screen {
    @InjectView("#name", { type: other.window.HTMLInputElement }) name;
  }
  t.is(bind(new Screen(), body).name, $("#name"));
});

domTest("a live view is looked for on each read, until release", FORM, (t, { body, $ }) => {
  class Screen {
    @InjectView("li", { live: true }) first;
    @InjectView("li", { live: true, optional: true }) accessor maybe;
    @InjectViews("li", { live: true }) rows;
  }
  const screen = bind(new Screen(), body);
  t.is(screen.first.textContent, "a");
  $("li").remove();
  t.deepEqual([screen.first.textContent, screen.maybe.textContent], ["b", "b"]);
  $("li").remove();
  t.deepEqual([screen.maybe, screen.rows], [undefined, []]);
  fails(t, () => screen.first, "MISSING_VIEW", '"li"', "Screen.first");
  release(screen);
  t.deepEqual([screen.first, screen.maybe, screen.rows], [undefined, undefined, undefined]);
});

domTest("a setter method cannot be live", FORM, (t, { body }) => {
  class Screen {
    @InjectView("li", { live: true }) setRow(row) {}
  }
  fails(t, () => bind(new Screen(), body), "INVALID_ANNOTATION", "Screen.setRow", "live");
});

class Titled {
  @InjectView("h1") title;
}

domTest("any node can be the root", "<h1>page</h1><div></div>", (t, { document, $ }) => {
  const shadow = $("div").attachShadow({ mode: "open" });
  shadow.innerHTML = "<h1>shadow</h1>";
  const fragment = document.createDocumentFragment();
  fragment.appendChild(document.createElement("h1")).textContent = "fragment";
  t.deepEqual(
    [document, shadow, fragment].map((root) => bind(new Titled(), root).title.textContent),
    ["page", "shadow", "fragment"],
  );
});

domTest("an element is its own root", "<h1>page</h1>", (t, { window, document }) => {
  class Card extends window.HTMLElement {
    @InjectView("h1") heading;
  }
  window.customElements.define("x-card", Card);
  const card = document.createElement("x-card");
  card.innerHTML = "<h1>card</h1>";
  t.is(bind(card).heading.textContent, "card");
});

test("a ViewFinder stands for any other tree", (t) => {
  class Widget {}
  const widgets = { title: [new Widget()], row: [new Widget(), new Widget()] };
  const finder = { find: (name) => widgets[name]?.[0], findAll: (name) => widgets[name] ?? [] };
  class Screen {
    @InjectView("title", { type: Widget }) title;
    @InjectViews("row") rows;
  }
  const screen = bind(new Screen(), finder);
  t.is(screen.title, widgets.title[0]);
  t.deepEqual(screen.rows, widgets.row);
  t.not(screen.rows, widgets.row);
  fails(t, () => bind(new Titled(), finder), "MISSING_VIEW", '"h1"', "Titled.title");
});

test("a root that is none is refused", (t) => {
  for (const root of [undefined, null, "#app", {}]) {
    fails(t, () => bind(new Titled(), root), "MISSING_VIEW", "The root is", "Titled.title");
  }
});

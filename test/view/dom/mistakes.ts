import test from "ava";
import { Container } from "beanwire";
import {
  ContentView,
  Encapsulated,
  InjectView,
  Injected,
  OnClick,
  OnKeyDown,
  OnSubmit,
  bind,
} from "beanwire/view";
import sinon from "sinon";
import { fails } from "../../support/failure.js";
import { domTest } from "../pages.js";

function warningsOf(action) {
  const warn = sinon.stub(console, "warn");
  try {
    action();
  } finally {
    warn.restore();
  }
  return warn.args.flat();
}

domTest("a view on the other side of the shadow root asks for slotted", "", (t, { body, $ }) => {
  @ContentView({ html: "<b></b><slot></slot>", shadow: true })
  class Card {}
  class Unmarked extends Card {
    @InjectView("i") given;
  }
  class Marked extends Card {
    @OnClick("b", { slotted: true }) open() {}
  }
  body.innerHTML = "<div><i></i></div>";
  fails(t, () => bind(new Unmarked(), $("div")), "MISSING_VIEW", "Pass { slotted: true }");
  fails(t, () => bind(new Marked(), $("div")), "MISSING_VIEW", "Remove { slotted: true }");
});

domTest("@Encapsulated is blamed only for a view that it hides", "", (t, { body }) => {
  @Encapsulated()
  class Screen {
    @InjectView("input") field;
  }
  const { message } = fails(t, () => bind(new Screen(), body), "MISSING_VIEW");
  t.notRegex(message, /Encapsulated/);
  body.innerHTML = '<turbo-frame id="edit"><p><input></p></turbo-frame>';
  fails(t, () => bind(new Screen(), body), "MISSING_VIEW", "inside <turbo-frame#edit>");
});

domTest("a selector for the root, or for later rows, gets its fix", "<form></form>", (t, { $ }) => {
  class Sender {
    @OnSubmit("form") send() {}
  }
  class List {
    @OnClick("li") pick() {}
  }
  fails(t, () => bind(new Sender(), $("form")), "MISSING_VIEW", "pass no selector");
  fails(t, () => bind(new List(), $("form")), "MISSING_VIEW", "delegate");
});

domTest("an element that is not defined yet gets its fix", "<x-late></x-late>", (t, page) => {
  class Late extends page.window.HTMLElement {}
  class Screen {
    @InjectView("x-late", { type: Late }) late;
  }
  fails(t, () => bind(new Screen(), page.body), "WRONG_VIEW_TYPE", "define a custom element");
});

domTest(
  "a key in the selector's place is warned about",
  "<select></select>",
  (t, { body }) => {
    class Screen {
      @OnKeyDown(["Enter", "Control+s", "select", "SELECT"], { delegate: true }) press() {}
    }
    t.deepEqual(
      warningsOf(() => bind(new Screen(), body)).map((text) => text.split("\n")[1]),
      ['For the key, write { key: "Enter" }.', 'For the key, write { key: "Control+s" }.'],
    );
  },
  // Both DOMs would share the one warning.
  (title, body) => title.endsWith("(jsdom)") && test(title, body),
);

domTest("a layout that a server sent without its mark is warned about once", "", (t, page) => {
  @ContentView({ html: "<button>Like</button><output></output>" })
  class Like {}
  const bindTo = (html) => {
    page.body.innerHTML = html;
    return warningsOf(() => bind(new Like(), page.$("div")));
  };
  const sent = "<button>Liked</button><output>12</output>";
  t.deepEqual(bindTo(`<div data-beanwire-layout>${sent}</div>`), []);
  t.deepEqual(bindTo("<div><button>Help</button></div>"), []);
  t.regex(bindTo(`<div>${sent}</div>`).join(), /second copy[^]*data-beanwire-layout/);
  t.deepEqual(bindTo(`<div>${sent}</div>`), []);
});

domTest("a provider whose value is no container is named", "", (t, page) => {
  page.body.addEventListener("context-request", (request) => request.callback(Container));
  page.window.customElements.define("x-served", class extends Injected(page.window.HTMLElement) {});
  page.body.append(page.document.createElement("x-served"));
  t.is(page.reported.length, 1);
  t.regex(page.reported[0].message, /above <x-served> offers a class[^]*instance of Container/);
});

domTest(
  "a form's handler is called where a field hides it",
  "",
  (t, { window, body, $, reported }) => {
    class Saving extends window.HTMLFormElement {
      @OnClick("button") save() {
        this.saved = true;
      }
    }
    window.customElements.define("x-saving", Saving, { extends: "form" });
    body.innerHTML = '<form is="x-saving"><button type="button"></button></form>';
    // A browser does this for <button name="save">.
    const form = bind(Object.defineProperty($("form"), "save", { value: $("button") }));
    $("button").click();
    t.deepEqual([form.saved, reported], [true, []]);
  },
  // happy-dom has no customised built-in elements.
  (title, body) => title.endsWith("(jsdom)") && test(title, body),
);

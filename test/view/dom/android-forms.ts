import test from "ava";
import { defineAnnotation } from "beanwire";
import { ContentView, EventType, InjectView, OnClick, bind, release } from "beanwire/view";
import { fails } from "../../support/failure.js";
import { domTest } from "../pages.js";

const meta = [EventType({ event: "click" })];

domTest("an annotation that carries EventType listens", "<b></b><i></i>", (t, { body, $ }) => {
  const onClick = defineAnnotation("onClick", { meta: [EventType({ event: "click" })] });
  const onFirstClick = defineAnnotation("onFirstClick", {
    meta: [EventType({ event: "click" })],
    defaults: { once: true },
  });
  class Screen {
    heard = [];
    @onClick(["b", "i"]) every(_, view) {
      this.heard.push(view.localName);
    }
    @onFirstClick("b") first() {
      this.heard.push("first");
    }
  }
  const screen = bind(new Screen(), body);
  for (const tag of ["b", "b", "i"]) $(tag).click();
  release(screen);
  $("b").click();
  t.deepEqual(screen.heard, ["b", "first", "b", "i"]);
});

test("EventType may name a setter and a callback", (t) => {
  const onTap = defineAnnotation("onTap", {
    meta: [EventType({ setter: "setOnTapListener", callback: "onTap" })],
  });
  const view = { setOnTapListener: (listener) => (view.listener = listener) };
  class Screen {
    @onTap("save") save(count) {
      return count + 1;
    }
  }
  bind(new Screen(), { find: () => view, findAll: () => [view] });
  t.is(view.listener.onTap(1), 2);
});

domTest("an annotation's own injector wins over EventType", "<b></b>", (t, { body, $ }) => {
  const heard = [];
  const inject = { prepare: () => () => void heard.push("injector") };
  const Tracked = defineAnnotation("Tracked", { meta, inject });
  class Screen {
    @Tracked("b") click() {
      heard.push("click");
    }
  }
  bind(new Screen(), body);
  $("b").click();
  t.deepEqual(heard, ["injector"]);
});

domTest("EventType is refused on a field, or with no event", "<b></b>", (t, { body }) => {
  const onClick = defineAnnotation("onClick", { meta });
  const onNothing = defineAnnotation("onNothing", { meta: [EventType({})] });
  class OnField {
    @onClick("b") button;
  }
  class Unnamed {
    @onNothing("b") click() {}
  }
  fails(t, () => bind(new OnField(), body), "INVALID_ANNOTATION", "OnField.button", "method");
  fails(t, () => bind(new Unnamed(), body), "INVALID_ANNOTATION", "@onNothing", "event");
});

domTest("a base class's constructor may bind its subclass", "", (t, { body }) => {
  class Screen {
    constructor() {
      bind(this, body);
    }
  }
  @ContentView({ html: "<button></button>" })
  class Main extends Screen {
    @InjectView("button") setButton(button) {
      this.button = button;
    }
    @OnClick("button") click() {
      this.button.textContent = "clicked";
    }
  }
  new Main().button.click();
  t.is(body.textContent, "clicked");
});

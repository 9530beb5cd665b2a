import { Container, Inject, PostConstruct, Value, defineAnnotation, defineValue } from "beanwire";
import { ContentView, InjectView, OnClick, bind, release } from "beanwire/view";
import { fails } from "../../support/failure.js";
import { domTest } from "../pages.js";

class Label {
  text = "";
}
const InjectLabel = defineValue("InjectLabel", { type: Label });

domTest("a container injects beans, layout, views and events in turn", "", (t, { body }) => {
  const log = [];
  @ContentView({ html: "<button></button>", shadow: true })
  class Screen {
    @PostConstruct() start() {
      this.button.click();
    }
    @OnClick("button") click() {
      log.push("event");
    }
    @InjectView("button") setButton(button) {
      log.push("view");
      this.button = button;
    }
    @Inject("name") setName(name) {
      log.push(`${name}, layout ${!!body.shadowRoot}`);
    }
  }
  new Container().register("name", { useValue: "ada" }).create(Screen, { root: body });
  t.deepEqual(log, ["ada, layout false", "view", "event"]);
});

domTest("injecting again, a signal and release each undo it", "<b></b>", (t, { body, $ }) => {
  class Screen {
    clicks = 0;
    @OnClick("b") click() {
      this.clicks++;
    }
  }
  const container = new Container();
  const controller = new AbortController();
  const again = container.inject(container.create(Screen, { root: body }), { root: body });
  const aborted = container.create(Screen, { root: body, signal: controller.signal });
  const released = container.create(Screen, { root: body });
  controller.abort();
  release(released);
  $("b").click();
  t.deepEqual([again.clicks, aborted.clicks, released.clicks], [1, 0, 0]);
});

domTest("a failing @PostConstruct leaves no layout and no listener", "", (t, { body }) => {
  @ContentView({ html: "<button></button>" })
  class Screen {
    @OnClick() click() {
      t.fail();
    }
    @PostConstruct() start() {
      throw new Error("not today");
    }
  }
  fails(
    t,
    () => new Container().create(Screen, { root: body }),
    "INJECTION_FAILED",
    "Screen.start",
  );
  body.click();
  t.is(body.innerHTML, "");
});

domTest("bind builds values and defaults, but has no beans", "", (t, { body }) => {
  class Plain {
    @InjectLabel({ text: "Save" }) label;
    @Value("size", { default: 3 }) size;
  }
  class Needy {
    @Inject("store") store;
  }
  const plain = bind(new Plain(), body);
  t.deepEqual([plain.label.text, plain.size], ["Save", 3]);
  fails(t, () => bind(new Needy(), body), "MISSING_BEAN", "Needy.store", "container.create");
});

domTest("a user's own view annotation sees the layout's root", "", (t, { body }) => {
  const TextOf = defineAnnotation("TextOf", {
    inject: {
      phase: "views",
      prepare:
        ({ members, assign }) =>
        (host, { root }) =>
          assign(host, root.querySelector(members.value).textContent),
    },
  });
  @ContentView({ html: "<h1>Hello</h1>", shadow: true })
  class Screen {
    @TextOf("h1") heading;
  }
  t.is(bind(new Screen(), body).heading, "Hello");
});

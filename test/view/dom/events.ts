import test from "ava";
import { getAnnotation, getAnnotations } from "beanwire";
import {
  EventType,
  InjectView,
  InjectViews,
  On,
  OnChange,
  OnClick,
  OnDoubleClick,
  OnInput,
  OnKeyDown,
  OnSubmit,
  bind,
  defineEvent,
  release,
} from "beanwire/view";
import sinon from "sinon";
import { fails } from "../../support/failure.js";
import { domTest } from "../pages.js";

const PAGE = `<section id="outer" class="row"><main id="app">
  <button id="save" class="action"><i id="icon"></i></button><button id="copy" class="action"></button>
  <input id="name"><ul id="list"></ul>
</main></section>`;

/** Binds a host whose one handler notes the id of each view it is called with. */
function listening(root, decorator, options?) {
  class Screen {
    heard = [];
    @decorator handle(event, view) {
      this.heard.push(view.id);
    }
  }
  return bind(new Screen(), root, options);
}

function timedTest(title, body) {
  const withClock = (t, page) => {
    const clock = sinon.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    try {
      body(t, page, clock);
    } finally {
      clock.restore();
    }
  };
  domTest(title, PAGE, withClock, test.serial);
}

domTest("a handler gets the event and the view, on its host", PAGE, (t, { $, fire }) => {
  class Screen {
    @OnClick("#save") save(...args) {
      this.args = args;
    }
  }
  const screen = bind(new Screen(), $("#app"));
  const event = fire("#icon", "click");
  t.is(screen.args.length, 2);
  t.is(screen.args[0], event);
  t.is(screen.args[1], $("#save"));
});

domTest("an element that two sources match fires once", PAGE, (t, { $ }) => {
  for (const sources of [".action", ["#save", ".action"], [".action", () => $("#save")]]) {
    const { heard } = listening($("#app"), OnClick(sources));
    $("#save").click();
    $("#copy").click();
    t.deepEqual(heard, ["save", "copy"]);
  }
});

domTest("no source means the root", PAGE, (t, { $ }) => {
  const plain = listening($("#app"), OnClick());
  const once = listening($("#app"), On("click", { once: true }));
  $("#icon").click();
  $("#copy").click();
  $("#outer").click();
  t.deepEqual([plain.heard, once.heard], [["app", "app"], ["app"]]);
});

domTest("a source function sees the injected views", PAGE, (t, { $, window, fire }) => {
  class Screen {
    heard = [];
    @InjectViews(".action") actions;
    @OnClick((host) => host.actions)
    @On("resize", () => window)
    handle(event) {
      this.heard.push(event.type);
    }
  }
  const screen = bind(new Screen(), $("#app"));
  const act = () => [$("#save").click(), $("#copy").click(), fire(window, "resize")];
  act();
  release(screen);
  act();
  t.deepEqual(screen.heard, ["click", "click", "resize"]);
});

domTest("each source must be there, unless it is optional", PAGE, (t, { $ }) => {
  const root = $("#app");
  const sources = ["#save", "#cpy"];
  fails(t, () => listening(root, OnClick(sources)), "MISSING_VIEW", "Screen.handle", '"#copy"');
  const nothing = () => null;
  fails(t, () => listening(root, OnClick(nothing)), "MISSING_VIEW", "Screen.handle");
  const { heard } = listening(root, OnClick([...sources, nothing], { optional: true }));
  $("#save").click();
  t.deepEqual(heard, ["save"]);
});

domTest("a failed bind leaves no listener and no view", PAGE, (t, { $, window, fire }) => {
  let calls = 0;
  class Screen {
    @InjectView("#save") button;
    @OnClick("#save") @On("resize", () => window) first() {
      calls++;
    }
    @OnClick(["#copy", "#none"]) second() {
      calls++;
    }
  }
  const screen = new Screen();
  fails(t, () => bind(screen, $("#app")), "MISSING_VIEW", "Screen.second");
  $("#save").click();
  $("#copy").click();
  fire(window, "resize");
  t.deepEqual([calls, screen.button], [0, undefined]);
});

domTest("binding again undoes the earlier bind", PAGE, (t, { $ }) => {
  const screen = bind(listening($("#app"), OnClick("#save")), $("#app"));
  $("#save").click();
  t.deepEqual(screen.heard, ["save"]);
});

domTest("an override runs in place of its base, with its own annotation", PAGE, (t, { $ }) => {
  const heard = [];
  class Base {
    @OnClick("#save") kept() {
      heard.push("base");
    }
    @OnClick("#save") moved() {}
  }
  class Derived extends Base {
    kept() {
      heard.push("kept");
    }
    @OnClick("#copy") moved() {
      heard.push("moved");
    }
  }
  bind(new Derived(), $("#app"));
  $("#save").click();
  $("#copy").click();
  t.deepEqual(heard, ["kept", "moved"]);
});

domTest("a click on an icon reaches its delegated button once", PAGE, (t, { $ }) => {
  const { heard } = listening($("#app"), OnClick(["#save", ".action"], { delegate: true }));
  $("#icon").click();
  t.deepEqual(heard, ["save"]);
});

domTest("delegation reaches later elements and stops at the root", PAGE, (t, { $ }) => {
  $("#app").className = "row";
  const screen = listening($("#app"), OnClick(".row", { delegate: true }));
  $("#list").innerHTML = '<li class="row" id="late"><b class="row" id="inner"></b></li>';
  for (const id of ["#late", "#inner", "#save", "#app", "#outer"]) $(id).click();
  release(screen);
  $("#late").click();
  t.deepEqual(screen.heard, ["late", "inner"]);
});

domTest("delegation hears events that do not bubble", PAGE, (t, { $, fire }) => {
  const { heard } = listening($("#app"), On("enter", ".action", { delegate: true }));
  fire("#icon", "enter", { bubbles: false });
  fire("#save", "enter", { bubbles: false });
  t.deepEqual(heard, ["save"]);
});

domTest("delegation does not look into other shadow trees", PAGE, (t, { $, fire }) => {
  $("#list").innerHTML = '<div id="widget" class="action"></div>';
  const shadow = $("#widget").attachShadow({ mode: "open" });
  shadow.innerHTML = '<button id="hidden" class="action"></button>';
  const { heard } = listening($("#app"), OnClick(".action", { delegate: true }));
  fire(shadow.firstChild, "click", { composed: true });
  t.deepEqual(heard, ["widget"]);
});

domTest("a view that one handler removes still reaches the next", PAGE, (t, { $ }) => {
  $("#save").addEventListener("click", () => $("#save").remove());
  const { heard } = listening($("#app"), OnClick(".action", { delegate: true }));
  $("#icon").click();
  t.deepEqual(heard, ["save"]);
});

domTest("once counts calls of the handler, over all its sources", PAGE, (t, { $, fire }) => {
  const { heard } = listening($("#app"), OnKeyDown(".action", { once: true, key: "Enter" }));
  fire("#save", "keydown", { key: "a" });
  for (const id of ["#copy", "#save", "#copy"]) fire(id, "keydown", { key: "Enter" });
  t.deepEqual(heard, ["copy"]);
});

domTest("key filters, and leaves other keys alone", PAGE, (t, { $, fire }) => {
  const options = { key: ["Enter", "Escape"], prevent: true };
  const { heard } = listening($("#app"), OnKeyDown("#name", options));
  const keys = [{ key: "Enter" }, { key: "E" }, { key: "Escape" }];
  const prevented = [...keys, { key: "Enter", isComposing: true }].map(
    (init) => fire("#name", "keydown", init).defaultPrevented,
  );
  t.deepEqual(prevented, [true, false, true, false]);
  t.is(heard.length, 2);
});

domTest("capture runs first, and stop ends the event's way", PAGE, (t, { $ }) => {
  const inner = listening($("#app"), OnClick("#save"));
  const outer = listening($("#app"), OnClick({ capture: true, stop: true }));
  $("#icon").click();
  t.deepEqual([outer.heard, inner.heard], [["app"], []]);
  release(outer);
  $("#icon").click();
  t.deepEqual([outer.heard, inner.heard], [["app"], ["save"]]);
});

domTest("a passive handler cannot prevent the default", PAGE, (t, { $, fire }) => {
  class Screen {
    @On("wheel", "#list", { passive: true }) scroll(event) {
      event.preventDefault();
      t.pass();
    }
  }
  t.plan(2);
  bind(new Screen(), $("#app"));
  t.false(fire("#list", "wheel").defaultPrevented);
});

timedTest("debounce calls with the last event, and prevents at once", (t, { $, fire }, clock) => {
  const { heard } = listening($("#app"), OnClick(".action", { debounce: 100, prevent: true }));
  t.true(fire("#save", "click").defaultPrevented);
  clock.tick(99);
  fire("#copy", "click");
  clock.tick(99);
  t.deepEqual(heard, []);
  clock.tick(1);
  t.deepEqual(heard, ["copy"]);
  fire("#save", "click");
  clock.tick(100);
  t.deepEqual(heard, ["copy", "save"]);
});

timedTest("throttle calls at once, then drops events for a while", (t, { $, fire }, clock) => {
  const { heard } = listening($("#app"), OnClick(".action", { throttle: 100 }));
  fire("#save", "click");
  clock.tick(99);
  fire("#save", "click");
  clock.tick(1);
  fire("#copy", "click");
  t.deepEqual(heard, ["save", "copy"]);
});

timedTest("release and signal cancel a pending debounce", (t, { $, fire }, clock) => {
  const controller = new AbortController();
  const screens = [undefined, undefined, controller].map((options) =>
    listening($("#app"), OnInput("#name", { debounce: 50 }), options),
  );
  fire("#name", "input");
  release(screens[1]);
  controller.abort();
  clock.tick(50);
  t.deepEqual(
    screens.map(({ heard }) => heard),
    [["name"], [], []],
  );
});

domTest("a signal releases only the bind that it was given to", PAGE, (t, { $ }) => {
  const aborted = listening($("#app"), OnClick("#save"), { signal: AbortSignal.abort() });
  const controller = new AbortController();
  const again = bind(listening($("#app"), OnClick("#save"), controller), $("#app"));
  controller.abort();
  $("#save").click();
  t.deepEqual([aborted.heard, again.heard], [[], ["save"]]);
});

domTest("a failing handler is reported to the window and stops no other", PAGE, async (t, page) => {
  const heard = [];
  class Screen {
    @OnClick("#save") throws() {
      throw new Error("thrown");
    }
    @OnClick("#save") async rejects() {
      throw new Error("rejected");
    }
    @OnClick("#save", { debounce: 0 }) late() {
      throw new Error("late");
    }
    @OnClick("#save") works() {
      heard.push("works");
    }
  }
  bind(new Screen(), page.$("#app"));
  page.$("#save").click();
  await new Promise((resolve) => setTimeout(resolve, 5));
  t.deepEqual(heard, ["works"]);
  t.deepEqual(
    page.reported.map(({ message }) => message),
    ["thrown", "rejected", "late"],
  );
});

domTest("each declared event hears its own", PAGE, (t, { $, fire }) => {
  const events = new Map([
    [OnClick, "click"],
    [OnDoubleClick, "dblclick"],
    [OnInput, "input"],
    [OnChange, "change"],
    [OnSubmit, "submit"],
    [OnKeyDown, "keydown"],
    [defineEvent("OnScroll", { event: "scroll" }), "scroll"],
  ]);
  for (const [Annotation, event] of events) {
    t.deepEqual(getAnnotation(Annotation, EventType), { event });
    const { heard } = listening($("#app"), Annotation("#list"));
    fire("#list", "other");
    fire("#list", event);
    t.deepEqual(heard, ["list"]);
  }
});

test("event annotations can be read like any other", (t) => {
  class Screen {
    @On("focus", "#a") @On("blur", ["#b"], { once: true }) handle() {}
  }
  t.deepEqual(getAnnotations(Screen, On, "handle"), [
    { event: "focus", source: "#a" },
    { event: "blur", source: ["#b"], once: true },
  ]);
});

domTest("options that cannot work are refused", PAGE, (t, { $ }) => {
  for (const [decorator, part] of [
    [On(), "event"],
    [OnClick(5), "source"],
    [OnClick($("#save")), "source"],
    [OnClick({ delegate: true }), "delegate"],
    [OnClick(() => $("#save"), { delegate: true }), "delegate"],
    [OnClick("#save", { passive: true, prevent: true }), "passive"],
    [OnClick("#save", { debounce: 5, throttle: 5 }), "throttle"],
    [OnClick("#save", { debounce: -1 }), "delay"],
    [OnClick("#save", { throttle: NaN }), "delay"],
  ]) {
    fails(t, () => listening($("#app"), decorator), "INVALID_ANNOTATION", "Screen.handle", part);
  }
});

test("an event decorator stands on a method, with parentheses", (t) => {
  const onField = () => {
    class Screen {
      @OnClick("#save") save;
    }
  };
  const bare = () => {
    class Screen {
      @OnClick save() {}
    }
  };
  fails(t, onField, "INVALID_ANNOTATION", "@OnClick", "method");
  fails(t, bare, "INVALID_ANNOTATION", "@OnClick", "parentheses");
});

import test from "ava";
import { InjectView, InjectViews, Injected, On, OnClick, OnConnect } from "beanwire/view";
import { PostConstruct, PreDestroy, bind, release } from "beanwire/view";
import sinon from "sinon";
import { fails } from "../../support/failure.js";
import { domTest, settled } from "../pages.js";

function insert({ window, document, body }, type, html = "") {
  window.customElements.define("x-item", type);
  const item = Object.assign(document.createElement("x-item"), { innerHTML: html });
  return body.appendChild(item);
}

function poller({ window }) {
  class Poller extends Injected(window.HTMLElement) {
    log = [];
    @OnConnect() poll() {
      this.log.push("connect");
      return () => this.log.push("disconnect");
    }
    @PreDestroy() stop() {
      this.log.push("stop");
    }
    @PostConstruct() start() {
      this.log.push("start");
    }
  }
  return Poller;
}

domTest("@OnConnect follows the connection, but no move", "<p></p>", async (t, page) => {
  const item = insert(page, poller(page));
  const after = async (action) => (action(), await settled(), item.log.splice(0));
  t.deepEqual(item.log.splice(0), ["start", "connect"]);
  t.deepEqual(await after(() => page.$("p").append(item)), []);
  t.deepEqual(await after(() => item.remove()), ["disconnect"]);
  t.deepEqual(await after(() => page.body.append(item)), ["connect"]);
  t.deepEqual(await after(() => release(item)), ["disconnect", "stop"]);
  t.deepEqual(await after(() => page.$("p").append(item)), ["start", "connect"]);
  t.deepEqual(await after(() => [item.remove(), release(item)]), ["disconnect", "stop"]);
});

domTest("@OnConnect waits for an async @PostConstruct, and for the page", "", async (t, page) => {
  let finish;
  class Loading extends poller(page) {
    @PostConstruct() load() {
      return new Promise((resolve) => (finish = resolve));
    }
  }
  const item = insert(page, Loading);
  item.remove();
  finish();
  await settled();
  t.deepEqual(item.log, ["start"]);
  page.body.append(item);
  t.deepEqual(item.log, ["start", "connect"]);
});

domTest(
  "an @OnConnect that is late is undone, and one that fails reported",
  "",
  async (t, page) => {
    class Late extends Injected(page.window.HTMLElement) {
      log = [];
      @OnConnect() fail() {
        throw new Error("no");
      }
      @OnConnect() async open() {
        await settled();
        return () => this.log.push("closed");
      }
    }
    const item = insert(page, Late);
    item.remove();
    await settled();
    await settled();
    t.deepEqual([item.log, page.reported.map(({ message }) => message)], [["closed"], ["no"]]);
  },
);

domTest("@OnConnect is refused outside a custom element", "", (t, { body }) => {
  class Plain {
    @OnConnect() poll() {}
  }
  fails(t, () => bind(new Plain(), body), "INVALID_ANNOTATION", "Plain.poll", "@PostConstruct");
});

domTest(
  "a move keeps a throttle and a debounced call, and leaving drops them",
  "<p></p>",
  async (t, page) => {
    const clock = sinon.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    t.teardown(() => clock.restore());
    class Item extends Injected(page.window.HTMLElement) {
      log = [];
      @OnClick({ throttle: 100 }) vote() {
        this.log.push("vote");
      }
      @OnClick({ debounce: 50 }) save() {
        this.log.push("save");
      }
      @OnClick({ debounce: 50, once: true }) first() {
        this.log.push("first");
      }
    }
    const item = insert(page, Item);
    const after = async (...actions) => {
      for (const action of actions) await action();
      clock.tick(100);
      return item.log.splice(0);
    };
    const [click, move] = [() => item.click(), () => page.$("p").append(item)];
    t.deepEqual(await after(click, move), ["vote", "save", "first"]);
    t.deepEqual(await after(click, move, click), ["vote", "save"]);
    t.deepEqual(await after(click, () => item.remove(), move, click), ["vote", "vote", "save"]);
    t.deepEqual(await after(click, () => item.remove()), ["vote"]);
    t.deepEqual(await after(move, click, () => release(item)), ["vote"]);
  },
  test.serial,
);

domTest("a reconnection gives the views that have changed, and no other", "", (t, page) => {
  class Item extends Injected(page.window.HTMLElement) {
    log = [];
    @InjectView("b") button;
    @InjectViews("li") rows;
    @InjectView("s", { optional: true }) hint;
    @InjectView("dialog", { optional: true }) dialog;
    @InjectView("h1") set heading(view) {
      this.log.push(view.localName);
    }
    @OnClick("b") click(_, view) {
      this.log.push(view === this.button);
    }
  }
  const item = insert(page, Item, "<h1></h1><b></b><li></li><s></s><dialog></dialog>");
  const dialog = page.body.appendChild(item.dialog);
  item.hint.remove();
  item.button.remove();
  item.insertAdjacentHTML("beforeend", "<b></b><li></li>");
  item.remove();
  page.body.append(item);
  page.$("b").click();
  t.deepEqual([item.log, item.rows.length, item.hint], [["h1", true], 2, undefined]);
  t.is(item.dialog, dialog);
});

domTest(
  "an exclusive method hears nothing until its promise settles",
  "<p></p>",
  async (t, page) => {
    const calls = [];
    class Form extends Injected(page.window.HTMLElement) {
      @OnClick({ exclusive: true, prevent: true })
      @On("submit", { exclusive: true })
      send() {
        return new Promise((resolve, reject) => calls.push({ resolve, reject }));
      }
    }
    const form = insert(page, Form);
    form.click();
    page.$("p").append(form);
    page.fire(form, "submit");
    t.deepEqual([page.fire(form, "click").defaultPrevented, calls.length], [true, 1]);
    calls[0].reject(new Error("503"));
    await settled();
    form.click();
    calls[1].resolve();
    await settled();
    page.fire(form, "submit");
    t.deepEqual([calls.length, page.reported.map(({ message }) => message)], [3, ["503"]]);
  },
);

import { EventEmitter } from "node:events";
import { Container, PostConstruct } from "beanwire";
import { ContentView, InjectView, On, OnClick, bind, defineEvent } from "beanwire/view";
import { domTest } from "../pages.js";

const OnDone = defineEvent("OnDone", { setter: "setListener" });

const ways = {
  bind: (host, root) => bind(host, root),
  inject: (host, root) => new Container().inject(host, { root }),
  injectAsync: (host, root) => new Container().injectAsync(host, { root }),
};

for (const [way, bindTo] of Object.entries(ways)) {
  domTest(`a failed ${way} leaves no kind of listener, view or layout`, "", async (t, page) => {
    for (const shadow of [false, true]) {
      const root = page.body.appendChild(page.document.createElement("div"));
      const emitter = new EventEmitter();
      const listeners = [];
      const upload = { setListener: (listener) => listeners.push(listener) };
      @ContentView({ html: "<p></p>", shadow })
      class Failing {
        heard = 0;
        @InjectView("p") view;
        @InjectView("p", { live: true }) live;
        @OnClick("p")
        @OnClick("p", { delegate: true })
        @OnClick()
        @On("data", () => emitter)
        @On("resize", () => page.window)
        @OnDone(() => upload)
        hear() {
          this.heard++;
        }
        @PostConstruct() fail() {
          paragraph = this.view;
          if (way === "injectAsync") return Promise.reject(new Error("no"));
          throw new Error("no");
        }
      }
      let paragraph;
      const host = new Failing();
      await t.throwsAsync(async () => bindTo(host, root), { code: "INJECTION_FAILED" });
      t.is((root.shadowRoot ?? root).innerHTML, "");
      page.fire((root.shadowRoot ?? root).appendChild(paragraph), "click", { composed: true });
      page.fire(page.window, "resize");
      t.deepEqual([host.heard, host.view, host.live], [0, undefined, undefined]);
      t.deepEqual([emitter.listenerCount("data"), listeners.at(-1)], [0, null]);
    }
  });
}

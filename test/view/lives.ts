// The section "An object's life" of docs/views.md, as stories that each way of binding must tell alike.
import { Container } from "beanwire";
import { Attr, InjectView, Injected, On, OnClick, PostConstruct, PreDestroy } from "beanwire/view";
import { attach, bind, provide, release } from "beanwire/view";

const settled = () => new Promise((resolve) => setTimeout(resolve));
let tagCount = 0;

function newRoot({ document }, tag, container?) {
  const frame = document.body.appendChild(document.createElement("section"));
  if (container) provide(container, frame);
  const root = document.createElement(tag);
  root.setAttribute("data-controller", "poller");
  root.setAttribute("data-every", "5");
  root.append(document.createElement("button"));
  return frame.appendChild(root);
}

/** `start(host, options)` binds the host, or a new one of the class. */
const byCall = (start, endsBy) => (window, extend, note) => {
  const root = newRoot(window, "div");
  const ending = new AbortController();
  const hosts = [];
  class Remembered extends extend(class {}) {
    constructor() {
      super();
      hosts.push(this);
    }
  }
  const call = async () => start(Remembered, { root, signal: ending.signal });
  call().catch(note);
  return { root, end: () => (endsBy === "signal" ? ending.abort() : release(hosts[0])) };
};

const byAttach = (container?) => (window, extend) => {
  const root = newRoot(window, "div", container?.());
  attach({ poller: extend(class {}) }, { root: root.parentNode });
  return { root, end: () => root.remove(), endsLater: true };
};

const byElement = (container?) => (window, extend) => {
  const tag = `x-life-${tagCount++}`;
  const root = newRoot(window, "div", container?.());
  window.customElements.define(tag, extend(Injected(window.HTMLElement)));
  root.innerHTML = `<${tag} data-every="5"><button></button></${tag}>`;
  return { root, end: () => release(root.firstChild) };
};

const binding = (Type, { root, signal }) => bind(new Type(), root, { signal });
const creating = (Type, options) => new Container().createAsync(Type, options);
const injecting = (Type, options) => new Container().injectAsync(new Type(), options);

export const ways = {
  "bind and release": byCall(binding, "release"),
  "bind and a signal": byCall(binding, "signal"),
  "createAsync and release": byCall(creating, "release"),
  "createAsync and a signal": byCall(creating, "signal"),
  "injectAsync and release": byCall(injecting, "release"),
  "injectAsync and a signal": byCall(injecting, "signal"),
  attach: byAttach(),
  "attach with a container": byAttach(() => new Container()),
  "a custom element": byElement(),
  "a custom element with a container": byElement(() => new Container()),
};

/** Binds an object whose first `@PostConstruct` is `load`, and returns what drives and watches it. */
async function begin(window, way, load) {
  const log = [];
  const extend = (Base) => {
    class Poller extends Base {
      @InjectView("button") button;
      @Attr() every = 1;
      @OnClick("button") click() {
        log.push("click");
      }
      @On("online", () => window) online() {
        log.push("online");
      }
      @PostConstruct() first() {
        log.push(`first ${this.button.localName} ${this.every}`);
        return load()?.then(() => log.push(`loaded ${this.button.localName}`));
      }
      @PostConstruct() second() {
        log.push("second");
      }
      @PreDestroy() stop() {
        log.push(`stop ${this.button.localName}`);
      }
    }
    return Poller;
  };
  const note = (error) => log.push(`${error.code} ${error.cause.message}`);
  const onError = (event) => {
    event.preventDefault();
    note(event.error);
  };
  const { error } = console;
  console.error = note;
  window.addEventListener("error", onError);
  const { root, end, endsLater } = ways[way](window, extend, note);
  const button = root.querySelector("button");
  await settled();
  return {
    poke() {
      button.click();
      window.dispatchEvent(new window.Event("online"));
    },
    async end() {
      void end();
      if (endsLater) await settled();
    },
    async finish() {
      await settled();
      console.error = error;
      window.removeEventListener("error", onError);
      return log;
    },
  };
}

function pending() {
  const controls = {};
  const promise = new Promise((resolve, reject) => Object.assign(controls, { resolve, reject }));
  return { load: () => promise, ...controls };
}

const FIRST = "first button 5";
const HEARD = ["click", "online"];
const waitsNot = (way) => way.startsWith("bind");
const hasCaller = (way) => way.includes("Async");

export const stories = {
  "it listens from its start to its end": {
    async tell(window, way) {
      const life = await begin(window, way, () => {});
      life.poke();
      await life.end();
      life.poke();
      return life.finish();
    },
    expected: () => [FIRST, "second", ...HEARD, "stop button"],
  },
  "a hook that throws undoes everything": {
    async tell(window, way) {
      const life = await begin(window, way, () => {
        throw new Error("503");
      });
      life.poke();
      await life.end();
      return life.finish();
    },
    expected: () => [FIRST, "INJECTION_FAILED 503"],
  },
  "ended while it loads, it stops listening at once and is destroyed afterwards": {
    async tell(window, way) {
      const { load, resolve } = pending();
      const life = await begin(window, way, load);
      life.poke();
      await life.end();
      life.poke();
      resolve();
      return life.finish();
    },
    expected: (way) =>
      waitsNot(way)
        ? [FIRST, "second", ...HEARD, "loaded button", "stop button"]
        : [FIRST, ...HEARD, "loaded button", "second", "stop button"],
  },
  "a hook that rejects leaves it bound, unless a caller gets the failure": {
    async tell(window, way) {
      const { load, reject } = pending();
      const life = await begin(window, way, load);
      reject(new Error("503"));
      await settled();
      life.poke();
      await life.end();
      return life.finish();
    },
    expected(way) {
      const failure = "INJECTION_FAILED 503";
      if (hasCaller(way)) return [FIRST, failure];
      const start = waitsNot(way) ? [FIRST, "second", failure] : [FIRST, failure, "second"];
      return [...start, ...HEARD, "stop button"];
    },
  },
};

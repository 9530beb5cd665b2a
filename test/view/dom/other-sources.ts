import { EventEmitter } from "node:events";
import test from "ava";
import { getAnnotation } from "beanwire";
import { EventType, On, bind, defineEvent, release } from "beanwire/view";
import sinon from "sinon";
import { fails } from "../../support/failure.js";
import { domTest } from "../pages.js";

const OnData = defineEvent("OnData", { event: "data" });
const OnProgress = defineEvent("OnProgress", { setter: "setListener", callback: "onProgress" });
const OnDone = defineEvent("OnDone", { setter: "setListener", callback: "onDone" });

class Upload {
  given = [];
  setListener(listener) {
    this.given.push((this.listener = listener));
  }
}

class Uploader {
  heard = [];
  constructor(upload) {
    this.upload = upload;
  }
  @OnProgress((host) => host.upload) progress(done, total) {
    this.heard.push(`${done}/${total}`);
    return done < total;
  }
  @OnDone((host) => host.upload) done() {
    this.heard.push("done");
  }
}

test("an emitter's arguments reach the handler, with no DOM at all", (t) => {
  const emitter = new EventEmitter();
  class Reader {
    heard = [];
    @OnData(() => emitter) read(...args) {
      this.heard.push(args);
    }
  }
  const reader = bind(new Reader());
  emitter.emit("data", 1, 2, 3);
  emitter.emit("data");
  release(reader);
  t.deepEqual(reader.heard, [[1, 2, 3], []]);
  t.is(emitter.listenerCount("data"), 0);
});

test("Node's EventTarget is a source, with capture too", (t) => {
  const target = new EventTarget();
  class Screen {
    heard = [];
    @On("ping", () => target, { capture: true }) ping(event, source) {
      this.heard.push(source);
    }
  }
  const screen = bind(new Screen());
  target.dispatchEvent(new Event("ping"));
  release(screen);
  target.dispatchEvent(new Event("ping"));
  t.deepEqual(screen.heard, [target]);
});

domTest("a handler that throws does not stop an emitter", "", (t, { body, reported }) => {
  const emitter = new EventEmitter();
  const failure = new Error("bad data");
  class Reader {
    @OnData(() => emitter) first() {
      throw failure;
    }
    @OnData(() => emitter) second(value) {
      this.value = value;
    }
  }
  const reader = bind(new Reader(), body);
  emitter.emit("data", 7);
  t.deepEqual([reader.value, reported], [7, [failure]]);
});

test("a ViewFinder's views may be emitters or take listeners", (t) => {
  const views = { feed: new EventEmitter(), upload: new Upload() };
  const finder = { find: (name) => views[name], findAll: (name) => [views[name]] };
  class Screen {
    heard = [];
    @OnData("feed") @OnDone("upload") handle(value) {
      this.heard.push(value);
    }
  }
  class Delegating {
    @OnData("feed", { delegate: true }) handle() {}
  }
  const screen = bind(new Screen(), finder);
  views.feed.emit("data", 1);
  views.upload.listener.onDone(2);
  t.deepEqual(screen.heard, [1, 2]);
  fails(t, () => bind(new Delegating(), finder), "INVALID_ANNOTATION", "Delegating.handle", "DOM");
});

test("handlers of one listener share one proxy, which passes arguments and results", (t) => {
  const upload = new Upload();
  const uploader = bind(new Uploader(upload));
  t.is(upload.given.length, 1);
  t.true(upload.listener.onProgress(1, 2));
  t.false(upload.listener.onProgress(2, 2));
  t.is(upload.listener.onUnheard(), undefined);
  upload.listener.onDone();
  t.deepEqual(uploader.heard, ["1/2", "2/2", "done"]);
});

test("a proxy passes for an ordinary object", async (t) => {
  const upload = new Upload();
  const uploader = bind(new Uploader(upload));
  const { listener } = upload;
  t.is(await listener, listener);
  t.true("onDone" in listener);
  t.is(typeof String(listener), "string");
  t.is(listener.onDone, listener.onDone);
  t.deepEqual(uploader.heard, []);
});

test("release hands the setter null, once, and silences the proxy", (t) => {
  const upload = new Upload();
  const uploader = bind(new Uploader(upload));
  release(uploader);
  upload.given[0].onDone();
  t.deepEqual([upload.given.slice(1), uploader.heard], [[null], []]);
  bind(uploader);
  upload.listener.onDone();
  t.deepEqual(uploader.heard, ["done"]);
});

test("release leaves the listener that another host has set since", (t) => {
  const upload = new Upload();
  const [first, second] = [bind(new Uploader(upload)), bind(new Uploader(upload))];
  release(first);
  upload.listener.onDone();
  t.deepEqual([first.heard, second.heard], [[], ["done"]]);
});

test("a remover gets the proxy back, and with no callback any call is heard", (t) => {
  const definition = { setter: "add", remover: "delete" };
  const OnTick = defineEvent("OnTick", definition);
  const listeners = new Set();
  class Clock {
    @OnTick(() => listeners) tick(time) {
      return time + 1;
    }
  }
  const clock = bind(new Clock());
  const [listener] = listeners;
  t.deepEqual([listener(1), listener.onTick(2)], [2, 3]);
  release(clock);
  t.is(listeners.size, 0);
  t.deepEqual(getAnnotation(OnTick, EventType), definition);
});

test("the caller of a listener gets the handler's error", (t) => {
  const upload = new Upload();
  class Failing {
    @OnDone(() => upload) done() {
      throw new RangeError("refused");
    }
  }
  const failing = bind(new Failing());
  t.throws(() => upload.listener.onDone(), { instanceOf: RangeError });
  release(failing);
});

test("a source that cannot take the listener is named", (t) => {
  class Reader {
    @OnData(() => new Upload()) read() {}
  }
  class Deaf {
    @OnData(() => ({ on: () => t.fail() })) read() {}
  }
  fails(t, () => bind(new Reader()), "WRONG_VIEW_TYPE", "Reader.read", "Upload");
  fails(t, () => bind(new Deaf()), "WRONG_VIEW_TYPE", "Deaf.read", "off()");
  fails(t, () => bind(new Uploader({})), "WRONG_VIEW_TYPE", "Uploader.progress", "setListener()");
});

test("a definition has either an event or a setter", (t) => {
  for (const definition of [undefined, {}, { event: 5 }, { event: "a", setter: "b" }]) {
    fails(t, () => defineEvent("OnOdd", definition), "INVALID_ANNOTATION", "@OnOdd");
  }
});

test.serial("with no WeakRef, a function's source is heard until the release", (t) => {
  const stub = sinon.stub(globalThis, "WeakRef").value(undefined);
  t.teardown(() => stub.restore());
  const source = new EventTarget();
  class Listener {
    heard = 0;
    @On("ping", () => source) ping() {
      this.heard++;
    }
  }
  const host = bind(new Listener());
  source.dispatchEvent(new Event("ping"));
  release(host);
  source.dispatchEvent(new Event("ping"));
  t.is(host.heard, 1);
});

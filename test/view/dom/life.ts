import test from "ava";
import { Container, Inject } from "beanwire";
import { InjectView, OnClick, PostConstruct, PreDestroy, bind, release } from "beanwire/view";
import { stories, ways } from "../lives.js";
import { domTest, loadedDomTest, settled } from "../pages.js";

for (const [title, { tell, expected }] of Object.entries(stories)) {
  loadedDomTest(
    `under every way of binding, ${title}`,
    "",
    async (t, { window }) => {
      for (const way of Object.keys(ways)) t.deepEqual(await tell(window, way), expected(way), way);
    },
    // The stories replace console.error.
    test.serial,
  );
}

function loader() {
  const loads = [];
  class Loader {
    log = [];
    @InjectView("b") view;
    @OnClick("b") click() {
      this.log.push("click");
    }
    @PostConstruct() subscribe() {
      this.log.push("subscribe");
    }
    @PostConstruct() async load() {
      await new Promise((resolve) => loads.push(resolve));
      this.log.push("loaded");
    }
    @PreDestroy() stop() {
      this.log.push("stop");
    }
  }
  return { Loader, finishLoad: () => (loads.shift()(), settled()) };
}

domTest("bound again while it loads, an object ends one life first", "<b></b>", async (t, page) => {
  const { Loader, finishLoad } = loader();
  const host = bind(bind(new Loader(), page.body), page.body);
  page.$("b").click();
  await finishLoad();
  await finishLoad();
  t.deepEqual(host.log, ["subscribe", "click", "loaded", "stop", "subscribe", "loaded"]);
  t.is(host.view, page.$("b"));
  t.is(release(host), undefined);
  t.deepEqual([host.log.at(-1), host.view], ["stop", undefined]);
});

domTest("a release during the load resolves once it is all done", "<b></b>", async (t, page) => {
  const { Loader, finishLoad } = loader();
  const host = bind(new Loader(), page.body);
  const releases = Promise.all([release(host), release(host)]);
  void finishLoad();
  await releases;
  t.deepEqual([host.log, host.view], [["subscribe", "loaded", "stop"], undefined]);
});

domTest("once createAsync has resolved, release acts at once", "<b></b>", async (t, page) => {
  const { Loader, finishLoad } = loader();
  const creation = new Container().createAsync(Loader, { root: page.body });
  void finishLoad();
  const host = await creation;
  t.is(release(host), undefined);
  t.deepEqual(host.log, ["subscribe", "loaded", "stop"]);
});

domTest("aborted while it waits for a bean, it hears nothing", "<b></b>", async (t, page) => {
  const { Loader, finishLoad } = loader();
  class Needy extends Loader {
    @Inject("name") name;
  }
  const ending = new AbortController();
  const creation = new Container()
    .register("name", { useFactory: async () => "ada" })
    .createAsync(Needy, { root: page.body, signal: ending.signal });
  ending.abort();
  await settled();
  page.$("b").click();
  await finishLoad();
  t.deepEqual((await creation).log, ["subscribe", "loaded", "stop"]);
});

domTest("what it owns ends after a @PreDestroy that had to wait", "<b></b>", async (t, page) => {
  const { Loader, finishLoad } = loader();
  class Owner extends Loader {
    @Inject("socket", { owned: true }) socket;
  }
  const host = new Owner();
  const useFactory = () => ({ dispose: () => host.log.push("socket closed") });
  void new Container().register("socket", { useFactory }).injectAsync(host, { root: page.body });
  void release(host);
  await finishLoad();
  t.deepEqual(host.log, ["subscribe", "loaded", "stop", "socket closed"]);
});

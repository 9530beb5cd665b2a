/* global scene */
import { sceneTests } from "./scenes.js";

const sceneTest = sceneTests("context");

/** Runs the function in the page, and gives what was logged until the next task. */
async function logOf(page, act) {
  await page.evaluate(act);
  return page.evaluate(() =>
    new Promise((done) => setTimeout(done)).then(() => scene.log.splice(0)),
  );
}

sceneTest(
  "a subscriber follows providers as they come, change and go",
  async (t, page) => {
    const log = await logOf(page, () => {
      scene.keepRequests();
      scene.define("subscriber");
      const stale = scene.offer("first", "body");
      scene.offer("second", "body");
      stale();
      scene.offer("elsewhere", "p");
      const withdraw = scene.offer("nearer", "main");
      scene.offer("unheard", "body");
      withdraw();
      scene.offer("withdrawn", "body")();
      scene.offer("last", "body");
      document.querySelector("x-subscriber").remove();
      scene.offer("gone", "body");
    });
    t.deepEqual(log, ["first", "second", "nearer", "unheard", "withdrawn", "last"]);
  },
  { html: "<main><x-subscriber></x-subscriber></main><p></p>" },
);

sceneTest(
  "a provider consumes from above, and serves what is below",
  async (t, page) => {
    const log = await logOf(page, () => {
      scene.offer("app", "body");
      scene.define("relay", "scoped", "named");
    });
    t.deepEqual(log, ["app", "injected relay", "injected app's scope"]);
  },
  { html: "<x-relay><x-named></x-named></x-relay><x-scoped></x-scoped>" },
);

sceneTest(
  "an element waits for the value of the nearest Lit provider, and keeps it",
  async (t, page) => {
    t.deepEqual(
      await logOf(page, () => (scene.offer("app", "body"), scene.define("shell", "named"))),
      [],
    );
    const log = await logOf(page, () => {
      const { provider } = document.querySelector("x-shell");
      provider.setValue(scene.named("late"));
      provider.setValue(scene.named("later"));
      scene.log.push(provider.subscriptions.size);
    });
    t.deepEqual(log, ["injected late", 0]);
  },
  { html: "<x-shell><x-named></x-named></x-shell>" },
);

sceneTest(
  "a nearer provider that comes late has the bean that the first lacked",
  async (t, page, errors) => {
    const inTime = await logOf(page, () => {
      scene.offerNothing("body");
      scene.define("named");
      scene.offer("in time", "main");
    });
    t.deepEqual([inTime, errors.splice(0).length], [["injected in time"], 1]);
    t.deepEqual(await logOf(page, () => void scene.offer("late", "p")), ["injected late"]);
  },
  { html: "<main><x-named></x-named></main><p><x-named></x-named></p>" },
);

sceneTest(
  "live views work in a Lit element's @PostConstruct and firstUpdated",
  async (t, page) => {
    t.deepEqual(await logOf(page, () => scene.define("live")), ["start b", "firstUpdated b"]);
    t.is(await page.textContent("x-live b"), "set late");
    t.deepEqual(await logOf(page, () => scene.define("listening")), ["firstUpdated b", "start b"]);
  },
  { html: "<x-live></x-live><x-listening></x-listening>" },
);

/* global scene */
import { sceneTests } from "./scenes.js";

const sceneTest = sceneTests("lifetimes", ["standard"]);

sceneTest("a host lives as long as its root", async (t, page) => {
  const result = await page.evaluate(() => scene.liveAsLongAsTheirRoots());
  t.deepEqual(result, { alive: 2, pings: 2, text: "clicked" });
});

for (const [count, withContainer] of [
  [10_000, false],
  [100, true],
]) {
  const made = withContainer ? "from a container" : "bound";
  sceneTest(`${count} hosts on window, ${made}, go with their roots`, async (t, page) => {
    const run = (args) => scene.goWithTheirRoots(...args);
    t.deepEqual(await page.evaluate(run, [count, withContainer]), {
      before: { alive: count, pings: count, listenersOnWindow: count },
      after: { alive: 0, pings: 0, listenersOnWindow: 0 },
    });
  });
}

sceneTest("a root does not keep a host that was released", async (t, page) => {
  const result = await page.evaluate(() => scene.goOnceReleased());
  t.deepEqual(result, { alive: 0, listenersOnWindow: 0, roots: 1 });
});

sceneTest("a collected host leaves a shared emitter and a listener's setter", async (t, page) => {
  const result = await page.evaluate(() => scene.leaveSharedSources());
  t.deepEqual(result, { before: [1, 1, "heard"], after: [0, 0, null] });
});

sceneTest("custom elements are collected once they are removed", async (t, page) => {
  const result = await page.evaluate(() => scene.elementsGo());
  t.deepEqual(result, { before: 100, alive: 0, listenersOnWindow: 0 });
});

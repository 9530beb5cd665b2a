/* global scene */
import { sceneTests } from "./scenes.js";

const sceneTest = sceneTests("parsing", ["standard"]);
const seen = (page) => page.evaluate(() => scene.seen);
const arrived = (page, selector) => page.waitForSelector(selector, { state: "attached" });

sceneTest(
  "an element waits for its end tag while scripts add to the page, and no longer",
  async (t, page, _, sendNext) => {
    await arrived(page, "#second");
    await page.evaluate(() => {
      document.body.insertAdjacentHTML("beforeend", "\n<div>a toast</div>\n");
      document.body.append(document.createElement("script"));
    });
    await page.evaluate(() => document.body.append("text", document.createElement("hr")));
    t.deepEqual(await seen(page), []);
    sendNext();
    await arrived(page, "footer");
    t.deepEqual(await seen(page), ["3 while loading"]);
    sendNext();
  },
  {
    parts: [
      `<x-list><li></li><x-tooltip></x-tooltip>
        <script>document.body.append("text", document.createElement("p"))</script><li id="second"></li>`,
      "<li></li></x-list><script>0</script><footer>",
      "</footer>",
    ],
  },
);

sceneTest(
  "text after its end tag lets an element go on before the page has arrived",
  async (t, page, _, sendNext) => {
    await arrived(page, "footer");
    // A busy parser may pause just before the text, and that one element then waits longer.
    t.deepEqual([...new Set(await seen(page))], ["2 while loading"]);
    sendNext();
  },
  { parts: [`${"<x-list><li></li><li></li></x-list>\n".repeat(10)}<footer>`, "</footer>"] },
);

sceneTest(
  "an element with a layout waits for the children that its selectors may match",
  async (t, page) => {
    t.deepEqual(await seen(page), ["3 while loading", "2 while loading"]);
    t.is(await page.textContent("x-headed"), "firstab");
  },
  {
    html: `<x-headed><li>a</li><li>b</li></x-headed><script>0</script>
      <x-slotted><li></li><script>0</script><li></li></x-slotted><script>0</script>`,
  },
);

sceneTest(
  "an element that a script makes while the page loads does not wait",
  async (t, page, _, sendNext) => {
    await arrived(page, "p");
    const items = await page.evaluate(
      () => document.body.appendChild(document.createElement("x-headed")).items.length,
    );
    t.deepEqual([items, await seen(page)], [1, ["1 while loading", "1 while loading"]]);
    sendNext();
  },
  {
    parts: [
      `<script>document.body.insertAdjacentHTML("beforeend", "<x-headed></x-headed>")</script><p>`,
      "</p>",
    ],
  },
);

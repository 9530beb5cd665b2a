/* global scene */
import { sceneTests } from "./scenes.js";

const sceneTest = sceneTests("restored", ["standard"]);
const DEFINE = "<script>scene.define()</script>";
const tryOut = (page, selector) => page.$$eval(selector, (all) => all.map(scene.tryOut));
const sent = (count) => `<button>+</button><output>${count}</output>`;

sceneTest(
  "after Turbo's Back, an element has one layout, in the state that it was left in",
  async (t, page) => {
    await page.evaluate(() => scene.define());
    for (const expected of [1, 2, 3]) {
      t.deepEqual(await tryOut(page, "x-light, x-open"), [`${expected} of 2`, "1 of 2"]);
      await page.click("a");
      await page.waitForSelector("html:not([aria-busy]) h1");
      await page.goBack();
      await page.waitForSelector("html:not([aria-busy]) x-light");
    }
  },
  {
    html: '<x-light></x-light><x-open></x-open><a href="/next">next</a>',
    pages: { "/next": "<h1>next</h1>" },
  },
);

sceneTest(
  "after Turbo morphs it, an element has one layout that works",
  async (t, page) => {
    await page.evaluate(() => scene.define());
    const element = await page.$("x-light");
    const after = async (markup) => {
      await page.evaluate((html) => scene.morphTo(html), markup);
      return element.evaluate((light) => scene.tryOut(light));
    };
    t.is(await after("<x-light></x-light>"), "1 of 2");
    t.is(await after(`<x-light>${sent(3)}</x-light>`), "4 of 2");
    t.is(await after(`<x-light data-beanwire-layout><p>${sent(5)}</p></x-light>`), "6 of 2");
    t.is(await after("<x-light><p></p></x-light>"), "1 of 3");
    t.is(await element.evaluate(({ starts }) => starts), 5);
  },
  { html: "<x-light></x-light>" },
);

sceneTest(
  "after Turbo replaces the children that it was given, an element finds the new ones",
  async (t, page) => {
    await page.evaluate(() => scene.define());
    for (const count of [3, 5]) {
      const inside = `<p id="at${count}">${sent(count)}</p>`;
      const markup = `<x-bare>${inside}</x-bare><x-slotting>${inside.replace("at", "in")}</x-slotting>`;
      await page.evaluate((html) => scene.morphTo(html), markup);
      t.deepEqual(await tryOut(page, "x-bare, x-slotting"), Array(2).fill(`${count + 1} of 2`));
    }
    t.is(await page.$eval("x-bare", ({ starts }) => starts), 1);
  },
  { html: `<x-bare>${sent(0)}</x-bare><x-slotting>${sent(0)}</x-slotting>` },
);

sceneTest(
  "a container that is provided on the document serves the pages that Turbo visits",
  async (t, page) => {
    await page.evaluate(() => scene.defineServed());
    await page.click("a");
    t.is(await page.textContent("x-served"), "served");
  },
  { html: '<a href="/next">next</a>', pages: { "/next": "<x-served></x-served>" } },
);

const SERVED = `<x-light data-beanwire-layout>${sent(7)}</x-light>
  <x-open><template shadowrootmode="open">${sent(7)}</template></x-open>
  <x-open><template shadowrootmode="open"><div>${sent(7)}</div></template></x-open>
  <x-closed><template shadowrootmode="closed">${sent(7)}</template></x-closed>
  <x-delegating><template shadowrootmode="open"><button>go</button></template></x-delegating>`;

for (const [when, html] of [
  ["before", DEFINE + SERVED],
  ["after", SERVED + DEFINE],
]) {
  sceneTest(
    `a server's markup is adopted by elements that are defined ${when} it is parsed`,
    async (t, page) => {
      t.deepEqual(await tryOut(page, "x-light, x-open, x-closed"), Array(4).fill("8 of 2"));
      await page.click("text=go");
      t.is(await page.textContent("x-delegating button"), "pressed");
    },
    { html },
  );
}

sceneTest(
  "a clone of a shadow root that can be cloned is adopted",
  async (t, page) => {
    await page.$eval("x-open", (element) => element.after(element.cloneNode(true)));
    t.deepEqual(await tryOut(page, "x-open"), ["8 of 2", "8 of 2"]);
  },
  {
    html: `<x-open><template shadowrootmode="open" shadowrootclonable>${sent(7)}</template></x-open>${DEFINE}`,
  },
);

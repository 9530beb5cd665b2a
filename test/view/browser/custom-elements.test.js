/* global scene */
import { sceneTests } from "./scenes.js";

const sceneTest = sceneTests("elements");
const text = (page, selector) => page.locator(selector).allTextContents();

sceneTest(
  "an element that connects before the parser reaches its children finds them all",
  async (t, page) => {
    const seen = await page.$$eval("x-list", (lists) => lists.map((list) => list.dataset.seen));
    t.deepEqual(seen, ["2 while loading", "3 while interactive"]);
  },
  {
    // Scripts make the parser pause, as a slow network would.
    html:
      "<x-list><li></li><script>0</script><li></li></x-list><script>0</script>" +
      "<x-list><li></li><script>0</script><li></li><li></li></x-list>",
  },
);

sceneTest(
  "an element finds views both in its layout and in children that are parsed later",
  async (t, page) => {
    const views = ({ heading, text, children }) => [
      heading.textContent,
      text.textContent,
      children.length,
    ];
    t.deepEqual(await page.$eval("x-framed", views), ["Framed", "parsed", 2]);
  },
  { html: "<x-framed><p>parsed</p></x-framed>" },
);

sceneTest(
  "a click on slotted content reaches its button once, also after a move",
  async (t, page) => {
    await page.click("i");
    await page.$eval("x-counter", (counter) => document.querySelector("p").append(counter));
    await page.click("i");
    const once = ["button", "submit x-counter"];
    t.deepEqual(await page.$eval("x-counter", ({ log }) => log), [...once, ...once]);
  },
  { html: "<x-counter><i>icon</i></x-counter><p></p>" },
);

sceneTest(
  "a Lit element renders with its beans, and has views and events",
  async (t, page) => {
    await page.click("button");
    await page.$eval("x-greeting", (greeting) => document.body.prepend(greeting));
    await page.click("button");
    t.deepEqual(await text(page, "button"), ["ADA 2"]);
    t.deepEqual(await page.$eval("x-greeting", ({ started }) => started), ["ADA 0"]);
  },
  { html: '<script>scene.provideName("ada", "body")</script><x-greeting></x-greeting>' },
);

sceneTest(
  "a Lit element with only live views and delegation renders after @PostConstruct",
  async (t, page) => {
    await page.click("text=a");
    t.deepEqual(await text(page, "p"), ["b"]);
    t.is(await page.$eval("x-rows", ({ shown }) => shown.length), 1);
  },
  { html: "<x-rows></x-rows>" },
);

sceneTest(
  "@lit/context provides to Injected elements, and consumes what provide() offers",
  async (t, page) => {
    t.deepEqual(await text(page, "button"), ["LIT 0", "LIT 0"]);
    t.deepEqual(await text(page, "p"), ["ada"]);
  },
  {
    html: `<script>scene.provideName("ada", "body"); scene.defineLitContextElements()</script>
      <lit-provider><x-greeting></x-greeting></lit-provider><lit-consumer></lit-consumer>`,
  },
);

sceneTest(
  "a Lit provider that is defined late wakes the element that waited",
  async (t, page, errors) => {
    await page.evaluate(() => scene.defineLitContextElements());
    t.deepEqual(await text(page, "button"), ["LIT 0", "LIT 0"]);
    t.regex(errors.shift(), /No container is provided above <x-greeting>/);
  },
  { html: "<lit-provider><x-greeting></x-greeting></lit-provider>" },
);

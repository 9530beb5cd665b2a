/* global scene */
import { sceneTests } from "./scenes.js";

const counter = (id, attributes = "", names = "counter") =>
  `<div id="${id}" data-controller="${names}" ${attributes}><button>+</button><output>0</output></div>`;

/** Waits until that much has been logged, and takes it. */
async function logged(page, count) {
  await page.waitForFunction((least) => scene.log.length >= least, count);
  return page.evaluate(() => scene.log.splice(0));
}

async function afterClick(page, id) {
  await page.click(`#${id} button`);
  return page.textContent(`#${id} output`);
}

const sceneTest = sceneTests("controllers", ["standard"]);
const htmxTest = sceneTests("with-htmx", ["legacy"]);
const turboTest = sceneTests("with-turbo", ["standard"]);

sceneTest(
  "a controller waits for the children that the parser has yet to reach",
  async (t, page, errors, sendNext) => {
    await page.waitForSelector("#a", { state: "attached" });
    sendNext();
    t.deepEqual(await logged(page, 1), ["+a"]);
    t.is(await afterClick(page, "a"), "1");
  },
  {
    parts: [
      '<script>scene.attachCounter()</script><div id="a" data-controller="counter">',
      "<button>+</button><output>0</output></div>",
    ],
  },
);

sceneTest(
  "a form is a controller's root, whatever its fields are called",
  async (t, page) => {
    // Playwright's own click stumbles over such a form.
    await page.evaluate(() => document.querySelector("button").click());
    t.is(await page.evaluate(() => document.querySelector("output").value), "3");
  },
  {
    html: `<form id="a" data-controller="counter" data-step="3"><button type="button">+</button>
      <output>0</output><input name="getAttribute"><input name="contains"><input name="parentNode">
      <input name="compareDocumentPosition"></form>${counter("b")}<script>scene.attachCounter()</script>`,
  },
);

for (const withContainer of [false, true]) {
  const how = withContainer ? "with a container" : "with no container";
  const start = `<script>scene.attachCounter(${withContainer})</script>`;

  sceneTest(`1,000 swaps leave only the last instance in memory, ${how}`, async (t, page) => {
    const run = (args) => scene.swap(...args);
    const counts = await page.evaluate(run, [1000, counter("a"), withContainer]);
    t.deepEqual(counts, { made: 1000, stopped: 999, alive: 1 });
  });

  htmxTest(
    `controllers follow htmx's swaps and morphs, beside Stimulus, ${how}`,
    async (t, page) => {
      t.deepEqual(await logged(page, 1), ["+a"]);
      await page.evaluate(() => scene.startStimulus());
      await page.click("text=Swap");
      t.deepEqual((await logged(page, 3)).toSorted(), ["+b", "-a", "Stimulus"]);
      t.is(await afterClick(page, "b"), "2");
      await page.click("text=Morph");
      await page.waitForSelector('[data-step="10"]');
      t.is(await afterClick(page, "b"), "10");
      await page.click("text=Append");
      t.deepEqual(await logged(page, 1), ["+c"]);
    },
    {
      html: `${start}<main>${counter("a")}</main>
        <a hx-get="/b" hx-select="#b" hx-target="main">Swap</a>
        <a hx-get="/morphed" hx-select="#b" hx-target="main" hx-swap="innerMorph">Morph</a>
        <a hx-get="/c" hx-select="#c" hx-target="main" hx-swap="beforeend">Append</a>`,
      pages: {
        "/b": counter("b", 'data-step="2"', "hello counter"),
        "/morphed": counter("b", 'data-step="10"', "hello counter"),
        "/c": counter("c"),
      },
    },
  );

  turboTest(
    `controllers follow Turbo's frames, streams, visits and Back, ${how}`,
    async (t, page) => {
      await page.evaluate((served) => scene.attachCounter(served), withContainer);
      t.deepEqual(await logged(page, 1), ["+a"]);
      await page.click("text=Frame");
      t.deepEqual(await logged(page, 2), ["-a", "+b"]);
      const stream = `<turbo-stream action="replace" target="b"><template>${counter("c")}</template></turbo-stream>`;
      await page.evaluate((html) => scene.renderStreamMessage(html), stream);
      t.deepEqual(await logged(page, 2), ["-b", "+c"]);
      t.is(await afterClick(page, "c"), "1");
      await page.click("text=Visit");
      t.deepEqual(await logged(page, 2), ["-c", "+d"]);
      await page.waitForSelector("html:not([aria-busy]) #d");
      await page.goBack();
      t.deepEqual(await logged(page, 2), ["-d", "+c"]);
      t.is(await afterClick(page, "c"), "2");
    },
    {
      html: `<turbo-frame id="f">${counter("a")}<a href="/frame">Frame</a></turbo-frame>
        <a href="/next">Visit</a>`,
      pages: {
        "/frame": `<turbo-frame id="f">${counter("b")}</turbo-frame>`,
        "/next": counter("d"),
      },
    },
  );
}

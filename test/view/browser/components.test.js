/* global scene */
import { sceneTests } from "./scenes.js";

const sceneTest = sceneTests("components");
const logOf = (page) => page.evaluate(() => scene.log.splice(0));

sceneTest("nested elements each find their own views, upgraded", async (t, page) => {
  await page.evaluate(() => {
    scene.defineNested();
    document.body.innerHTML = `<x-branch><x-branch><label>inner</label></x-branch>
        <x-chip><label>outer</label></x-chip><button is="x-fancy"></button></x-branch>`;
  });
  t.deepEqual(await logOf(page), ["outer,chip,fancy", "inner"]);
});

sceneTest(
  "a delegated handler runs as a listener on its element would",
  async (t, page) => {
    const log = await page.evaluate(() => {
      const [main, row, a, b, c] = ["main", "p", "#a", "#b", "#c"].map((one) =>
        document.querySelector(one),
      );
      scene.delegate("click", "p > button");
      scene.delegate("focus", "#c", { stop: true });
      a.onclick = () => document.body.append(a);
      row.onclick = (event) => (scene.log.push("row"), event.stopPropagation());
      c.onfocus = () => scene.log.push("own focus");
      a.click();
      const stopped = new Event("click", { bubbles: true });
      row.addEventListener("click", (event) => event.stopPropagation(), {
        capture: true,
        once: true,
      });
      b.dispatchEvent(stopped);
      b.dispatchEvent(stopped);
      c.focus();
      scene.delegate("ping", "#b");
      main.parentNode.addEventListener("ping", () => b.remove(), true);
      b.dispatchEvent(new Event("ping"));
      return scene.log;
    });
    t.deepEqual(log, ["a", "row", "b", "row", "own focus", "c", "b"]);
  },
  { html: "<main><p><button id=a></button><button id=b></button></p><input id=c></main>" },
);

sceneTest(
  "delegation stays in its own tree, through slots and removals",
  async (t, page) => {
    const log = await page.evaluate(() => {
      const card = document.querySelector("#card");
      const inner = card.shadowRoot.querySelector("#private");
      scene.delegate("click", ".hit");
      scene.delegate("click", ".hit", {}, card.shadowRoot);
      document.querySelector("#given").click();
      document.addEventListener("click", () => card.remove(), true);
      inner.click();
      return scene.log;
    });
    t.deepEqual(log, ["given", "private", "private"]);
  },
  {
    html: `<main><div id=card><template shadowrootmode=open><p id=private class=hit><slot></slot></p></template>
      <b id=given class=hit></b></div></main>`,
  },
);

sceneTest(
  "the names of a form's fields and of images break nothing",
  async (t, page) => {
    t.deepEqual(await page.evaluate(() => scene.useHostileForm()), [
      'No view matches "#none" in <form#login>.',
      ...Array(4).fill("inner true"),
      ...Array(3).fill("outer true"),
    ]);
  },
  { html: "<main><form id=login><button type=button></button></form></main>" },
);

sceneTest(
  "a layout in an SVG root is SVG, and in a foreignObject HTML",
  async (t, page) => {
    const types = await page.evaluate(() => [
      scene.layOutShapes("#a"),
      scene.layOutShapes("#b", "#outside"),
      scene.layOutShapes("#c", "#inside"),
      scene.layOutShapes("foreignObject", "#outside"),
    ]);
    t.deepEqual(types, [...Array(3).fill("SVGAElement"), "HTMLAnchorElement"]);
  },
  {
    html: `<template id=outside><circle></circle><a></a></template><svg><g id=a /><g id=b /><g id=c />
      <foreignObject></foreignObject><template id=inside><circle /><a /></template></svg>`,
  },
);

sceneTest(
  "a NodeList, an HTMLCollection and a Set are lists of sources",
  async (t, page) => {
    await page.evaluate(() => scene.listenToLists());
    await page.click("#b");
    t.deepEqual(await logOf(page), ["b", "b", "b"]);
  },
  { html: "<i id=a>a</i><i id=b>b</i>" },
);

sceneTest(
  "a handler's error goes to the frame's window, of an SVG document too",
  async (t, page) => {
    await page.$eval("iframe", async (frame) => {
      scene.failIn(frame);
      const svg = new Blob(['<svg xmlns="http://www.w3.org/2000/svg"/>'], {
        type: "image/svg+xml",
      });
      frame.src = URL.createObjectURL(svg);
      await new Promise((resolve) => (frame.onload = resolve));
      scene.failIn(frame);
    });
    t.deepEqual(await logOf(page), ["from a handler", "from a handler"]);
  },
  { html: "<iframe></iframe>" },
);

sceneTest(
  "real key presses reach their combinations, and an input method's Enter does not",
  async (t, page) => {
    await page.evaluate(() => scene.listenToKeys());
    await page.focus("textarea");
    for (const key of ["Shift+Enter", "Enter", "ControlOrMeta+b", "ControlOrMeta+Shift+S"]) {
      await page.keyboard.press(key);
    }
    const session = await page.context().newCDPSession(page);
    const enter = { type: "rawKeyDown", key: "Enter", windowsVirtualKeyCode: 229 };
    await session.send("Input.dispatchKeyEvent", enter);
    t.deepEqual(
      [await logOf(page), await page.inputValue("textarea")],
      [["send", "save as"], "\n"],
    );
  },
  { html: "<textarea></textarea>" },
);

sceneTest(
  "a form's field hides no handler, and is named as the cause where it hides a view",
  async (t, page, errors) => {
    await page.evaluate(() => scene.useFormAsHost());
    t.deepEqual(await logOf(page), ["email", "saved"]);
    t.regex(errors.pop(), /\.email threw[^]*A field of the form has this name/);
  },
);

/* global scene */
import { sceneTests } from "./scenes.js";

const sceneTest = sceneTests("page", ["legacy"]);

sceneTest(
  "a handler that throws or rejects is an uncaught error, and stops no other",
  async (t, page, errors) => {
    await page.evaluate(() => scene.bindFailingHandlers());
    await page.click("button");
    t.deepEqual(await page.evaluate(() => scene.heard), ["works"]);
    t.deepEqual(errors.splice(0), ["thrown", "rejected"]);
  },
  { html: "<button>Go</button>" },
);

sceneTest(
  "delegation hears real blurs and entries, and knows :scope",
  async (t, page) => {
    await page.evaluate(() => scene.bindDelegated());
    await page.focus("input");
    await page.click("b");
    const heard = await page.evaluate(() => scene.heard);
    t.deepEqual(heard, ["mouseenter row", "mouseenter nested", "blur field", "click row"]);
  },
  { html: '<br><ul><li id="row"><input id="field"><ol><li id="nested"><b>text</b></ol></ul>' },
);

sceneTest(
  "a frame's element counts as this window's type",
  async (t, page) => t.is(await page.evaluate(() => scene.findInFrame()), "framed"),
  { html: '<iframe srcdoc="<input value=framed>"></iframe>' },
);

sceneTest(
  "a form is a root like any other, whatever its fields are called",
  async (t, page) => {
    t.is(
      await page.evaluate(() => scene.missInForm()),
      'No view matches "#none" in <form#search>.',
    );
  },
  { html: '<form id="search"><input name="id"><input name="find"><input name="host"></form>' },
);

/* global scene */
import { sceneTests } from "./scenes.js";

sceneTests("lives")("an object's life is the same under every way of binding", async (t, page) => {
  const { told, expected } = await page.evaluate(() => scene.tellAll());
  t.is(Object.keys(told).length, 40);
  t.deepEqual(told, expected);
});

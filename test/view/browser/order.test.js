/* global scene */
import { sceneTests } from "./scenes.js";

const sceneTest = sceneTests("order", ["standard"]);
const script = (steps, type = "") => `<script ${type}>scene.run("${steps}")</script>`;
const later = (steps) => script(steps, 'type="module"');
const toCome = (markup, steps) => `<main></main><template>${markup}</template>${later(steps)}`;

function logs(title, html, expected) {
  async function check(t, page) {
    await page.waitForFunction((count) => scene.log.length >= count, expected.length);
    t.deepEqual(await page.evaluate(() => scene.log), expected);
  }
  sceneTest(title, check, { html });
}

const LINE = '<x-line data-controller="line"></x-line>';
const PANELS = `<x-page>${`<x-panel><p>${LINE}</p></x-panel>`.repeat(2)}</x-page>`;

for (const [when, html] of Object.entries({
  "the inner class is defined first": PANELS + later("provide line panel"),
  "the container comes last": PANELS + later("line panel provide"),
  "the outer class is in a later module": PANELS + later("provide line") + later("panel"),
  "the outer element awaits a bean": PANELS + later("provide slowPanel line"),
  "the outer element waits for the parser": script("provide line listingPanel") + PANELS,
  "an element above both upgrades its views": toCome(PANELS, "provide line panel page parse"),
  "the inner ones are controllers": PANELS + later("provide attach panel"),
})) {
  logs(`each panel's lines get its scope when ${when}`, html, [1, 2]);
}

logs("a tag that is never defined holds nothing up", PANELS + later("provide line"), [1, 1]);

const SEARCH = '<x-search data-controller="search"><x-results><li></li></x-results></x-search>';
const EMPTY = "<x-search><x-results></x-results></x-search>";

for (const [when, html, rows = 1] of [
  ["it is imported from a template", toCome(SEARCH, "provide results search import")],
  ["it is empty", toCome(EMPTY, "provide results search import"), 0],
  ["it awaits a bean", SEARCH + later("provide slowResults search")],
  ["it awaits a bean inside a controller", SEARCH + later("provide slowResults attach")],
  ["it waits for the container", SEARCH + later("results search provide")],
  ["it waits for the parser", script("provide results search") + SEARCH],
  ["it is defined last", SEARCH + later("provide search results")],
  ["its type is defined last", SEARCH + later("provide typedSearch") + later("results")],
]) {
  logs(`a parent's hook meets an injected child when ${when}`, html, ["results", `ada ${rows}`]);
}

logs(
  "a parent's hook may fill a child that needs views",
  `<x-search></x-search>${later("provide demandingResults fillingSearch")}`,
  ["results"],
);

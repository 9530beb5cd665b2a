/* global scene */
import { sceneTests } from "./scenes.js";

const sceneTest = sceneTests("layouts", ["standard"]);
const REQUIRED = "require-trusted-types-for 'script'";
const html = `<template id="card"><b>template</b></template>
  <template id="shape"><linearGradient></linearGradient></template><svg><g></g><g></g></svg>`;
const under = (policy) => ({ html, headers: { "content-security-policy": policy } });

for (const policy of [REQUIRED, `${REQUIRED}; trusted-types beanwire own`]) {
  sceneTest(
    `every kind of layout works under "${policy}"`,
    async (t, page) => {
      const types = await page.evaluate(() => {
        const own = trustedTypes.createPolicy("own", { createHTML: (text) => text });
        const [first, second] = document.querySelectorAll("g");
        return [
          scene.layOut({ value: "#card" }),
          scene.layOut({ value: "#card", shadow: true }),
          scene.layOut({ html: own.createHTML("<input>") }),
          scene.layOut({ html: own.createHTML("<p></p>"), shadow: true }),
          scene.layOut({ html: own.createHTML("<a></a>") }),
          scene.layOut({ value: "#shape" }, first),
          scene.layOut({ html: own.createHTML("<circle/>") }, second),
        ];
      });
      t.deepEqual(types, [
        ...["HTMLElement", "HTMLElement", "HTMLInputElement", "HTMLParagraphElement"],
        ...["HTMLAnchorElement", "SVGLinearGradientElement", "SVGCircleElement"],
      ]);
    },
    under(policy),
  );
}

sceneTest(
  "a TrustedHTML layout passes where Trusted Types refuse a string",
  async (t, page) => {
    const trusted = await page.evaluate(() => {
      const own = trustedTypes.createPolicy("own", { createHTML: (text) => text });
      return scene.layOut({ html: own.createHTML("<input>") });
    });
    t.is(trusted, "HTMLInputElement");
    await t.throwsAsync(
      page.evaluate(() => scene.layOut({ html: "<input>" })),
      { message: /pass a TrustedHTML/ },
    );
  },
  under(REQUIRED),
);

sceneTest(
  "a page's default policy gets a layout that is a string",
  async (t, page) => {
    const type = await page.evaluate(() => {
      trustedTypes.createPolicy("default", { createHTML: () => "<p></p>" });
      return scene.layOut({ html: "<input>" });
    });
    t.is(type, "HTMLParagraphElement");
  },
  under(REQUIRED),
);

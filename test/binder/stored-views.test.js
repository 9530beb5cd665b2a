// The binders in fixtures/panel have view steps and a list of beans, as an earlier release wrote
// them. They are never generated again.
// @long: the stored files are bundled, and type-checked with the DOM
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { findView, findViews, insertLayout, listen } from "beanwire/binder";
import { JSDOM } from "jsdom";
import { createProject, tsconfig } from "../compiler/project.js";
import { typeErrors } from "./programs.js";
import { runShop } from "./shop.js";

const folder = join(import.meta.dirname, "fixtures", "panel");

function storedProject(t) {
  const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);
  const options = tsconfig({ lib: ["ES2022", "DOM"] });
  return createProject(t, { ...Object.fromEntries(files), "tsconfig.json": options });
}

for (const legacy of [true, false]) {
  test.serial(
    `stored view steps run with ${legacy ? "legacy" : "standard"} decorators`,
    async (t) => {
      t.deepEqual(await runShop(t, folder, { legacy }), {
        result: { lines: ["Good day", "Good day"], bound: true },
        warnings: [],
      });
    },
  );
}

test.serial("they compile, and are out of date only once the source changes", async (t) => {
  const project = storedProject(t);
  t.deepEqual(typeErrors(project), []);
  t.like(await project.run(["check", "--strict", "--deny-warnings"]), { code: 0 });
  t.like(await project.run(["generate", "--check"]), { code: 0 });
  project.write("panel.ts", project.read("panel.ts").replace('Views("p")', 'Views("button + p")'));
  t.like(await project.run(["generate", "--check"]), {
    code: 1,
    stdout: "out of date panel.binder.ts\n1 file out of date. Run beanwire generate.\n",
  });
});

test.serial("generate writes them without view steps or a list of beans", async (t) => {
  const project = storedProject(t);
  await project.run(["generate"]);
  t.notRegex(project.read("panel.binder.ts"), /run\(|findView|insertLayout|listen/);
  t.notRegex(project.read("beanwire.generated.ts"), /expectBeans/);
  t.deepEqual(typeErrors(project), []);
});

test.serial("the functions that they import still work", (t) => {
  const context = { root: new JSDOM().window.document.body, container: undefined };
  insertLayout({}, context, { html: "<button></button><p></p><p></p>" });
  const heard = [];
  listen(context, "button", "click", (event) => heard.push(event.type));
  findView(context, "button").click();
  t.deepEqual([heard, findViews(context, "p").length], [["click"], 2]);
});

// @long: it builds the demo with Vite.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import test from "ava";
import { browserTests } from "../../support/browser.js";
import { startDemo } from "../../support/demo-server.js";

const KEY = "todos-beanwire";
const browserTest = browserTests(test);

let demo;
test.before(async () => (demo = await startDemo()));
test.after.always(() => demo?.stop());

/** A test on one of the demo's pages, which must raise no error and break no policy. */
function demoTest(title, path, body) {
  browserTest(title, async (t, page) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(demo.url + path);
    await body(t, page);
    t.deepEqual(errors, []);
  });
}

const todoTest = (title, body) => demoTest(`TodoMVC: ${title}`, "/todomvc/", body);
const titles = (page, state = "") => page.locator(`.todo-list li${state} label`).allTextContents();
const row = (page, title) => page.locator(".todo-list li", { hasText: title });
const stored = (page, key = KEY) => page.evaluate((name) => localStorage.getItem(name), key);
const focused = (page) => page.evaluate(() => document.activeElement.className);

async function add(page, ...texts) {
  await page.focus(".new-todo");
  for (const text of texts) {
    await page.keyboard.insertText(text);
    await page.keyboard.press("Enter");
  }
}

async function edit(page, title, text) {
  await row(page, title).locator("label").dblclick();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(text);
}

async function reloadWith(page, text) {
  await page.evaluate(([key, value]) => localStorage.setItem(key, value), [KEY, text]);
  await page.reload();
}

async function choose(page, filter) {
  await page.click(`.filters >> text=${filter}`);
  await page.waitForSelector(`.filters .selected >> text=${filter}`);
}

test("the demo serves minified pages under a policy without eval", async (t) => {
  const response = await fetch(`${demo.url}/todomvc`);
  t.is(response.url, `${demo.url}/todomvc/`);
  t.regex(response.headers.get("content-security-policy"), /default-src 'self'/);
  t.notRegex(response.headers.get("content-security-policy"), /unsafe/);
  const [, script] = /src="([^"]+\.js)"/.exec(await response.text());
  t.notRegex(await (await fetch(demo.url + script)).text(), /class TodoStore|\n {2}/);
  t.regex(await (await fetch(demo.url)).text(), /people.*todomvc/s);
  t.is((await fetch(`${demo.url}/demo.js`)).status, 404);
});

test("the demo says what to do about a bad or busy port", async (t) => {
  for (const PORT of ["http", new URL(demo.url).port]) {
    const env = { ...process.env, PORT };
    const run = promisify(execFile)(process.execPath, ["examples/demo.js"], { env });
    t.regex((await t.throwsAsync(run)).stderr, /Set (it|PORT) to/);
  }
});

demoTest("the first page's examples work by keyboard", "/", async (t, page) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    return page.locator("output").allTextContents();
  };
  t.deepEqual(await press(), ["Nobody greeted yet", "Solo: 1 × €9 = €9", "Timers running: 1"]);
  t.is((await press("Tab", "<", "b", ">", "Enter"))[0], "Hello, <b>!");
  t.is((await press("Tab", "Tab", "Tab", "ArrowDown"))[1], "Team: 5 × €7 = €35");
  t.is((await press("Tab", "Tab", "Tab", "Space"))[2], "Timers running: 2");
  t.regex(await page.innerText(".slot"), /Eggs\s+3\d\d s\s+Toast\s+\d\d s/);
  t.is((await press("Tab", "Enter"))[2], "Timers running: 0");
});

demoTest(
  "the first page shows each example's own source, and fits a phone",
  "/",
  async (t, page) => {
    const listings = await page.locator("pre").allTextContents();
    const sources = ["greeter", "pricing", "countdown"].map((name) =>
      readFileSync(`examples/home/${name}.ts`, "utf8")
        .replace(/^import .*\n/gm, "")
        .trim(),
    );
    t.deepEqual(listings, sources);
    await page.setViewportSize({ width: 320, height: 640 });
    t.is(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  },
);

demoTest("People: shows, searches and celebrates", "/people/", async (t, page) => {
  t.deepEqual(await page.locator(".name").allTextContents(), ["Ada", "Grace", "Kai"]);
  await page.click("li:has-text('Grace') .birthday");
  await page.locator("#search").pressSequentially("york");
  t.deepEqual(await page.locator(".age").allTextContents(), ["46 years"]);
  t.is(await page.textContent("#status"), "1 person in the compiler team");
  await page.click("#show");
  t.is(await page.locator(".name").count(), 3);
});

todoTest("starts empty and focused, and adds trimmed todos", async (t, page) => {
  t.is(await focused(page), "new-todo");
  t.deepEqual([await page.isVisible(".main"), await page.isVisible(".footer")], [false, false]);
  await page.keyboard.type("  milk  \n   \n");
  t.is(await page.innerText(".todo-count"), "1 item left");
  await add(page, "<img src=x> & <b>eggs</b>");
  t.deepEqual(await titles(page), ["milk", "<img src=x> & <b>eggs</b>"]);
  t.is(await page.locator(".todo-list img, .todo-list b").count(), 0);
  t.is(await page.inputValue(".new-todo"), "");
  t.is(await page.innerText(".todo-count"), "2 items left");
  t.is(await page.innerText(".todo-count strong"), "2");
});

todoTest("completes, marks all, clears and destroys", async (t, page) => {
  await add(page, "one", "two", "three");
  t.false(await page.isVisible(".clear-completed"));
  await page.click("[for=toggle-all]");
  t.deepEqual(await titles(page, ".completed"), ["one", "two", "three"]);
  t.is(await page.innerText(".todo-count"), "0 items left");
  await page.click("[for=toggle-all]");
  t.deepEqual(await titles(page, ".completed"), []);
  await row(page, "two").locator(".toggle").click();
  await page.click(".clear-completed");
  t.deepEqual(await titles(page), ["one", "three"]);
  await row(page, "one").hover();
  await row(page, "one").locator(".destroy").click();
  t.false(await page.isChecked(".toggle-all"));
  await row(page, "three").locator(".toggle").click();
  t.true(await page.isChecked(".toggle-all"));
  await page.click(".clear-completed");
  t.deepEqual([await page.isChecked(".toggle-all"), await page.isVisible(".main")], [false, false]);
});

todoTest("saves an edit on Enter and blur, drops it on Escape", async (t, page) => {
  await add(page, "one", "two", "three", "four");
  await edit(page, "one", " entered ");
  t.deepEqual([await titles(page, ".editing"), await focused(page)], [["one"], "edit"]);
  t.false(await page.isVisible(".editing .toggle"));
  await page.keyboard.press("Enter");
  await edit(page, "two", "blurred");
  await edit(page, "three", "dropped");
  await page.keyboard.press("Escape");
  await edit(page, "four", "  ");
  await page.keyboard.press("Enter");
  t.deepEqual(await titles(page), ["entered", "blurred", "three"]);
  t.deepEqual(await titles(page, ".editing"), []);
});

todoTest("filters by route, and keeps todos and filter over a reload", async (t, page) => {
  await add(page, "one", "two", "three");
  await choose(page, "Active");
  await row(page, "two").locator(".toggle").click();
  t.deepEqual(await titles(page), ["one", "three"]);
  await choose(page, "Completed");
  await edit(page, "two", "two");
  await page.reload();
  t.deepEqual([await titles(page, ".completed"), await titles(page, ".editing")], [["two"], []]);
  t.is(await page.innerText(".filters .selected"), "Completed");
  await page.goBack();
  await page.waitForSelector(".filters .selected >> text=Active");
  await choose(page, "All");
  t.deepEqual(await titles(page), ["one", "two", "three"]);
  const [first] = JSON.parse(await stored(page));
  t.deepEqual(first, { id: first.id, title: "one", completed: false });
});

todoTest("keeps a copy of damaged data, and says so", async (t, page) => {
  const partly = '[{"id":1,"title":"kept","completed":true},null,{"title":5}]';
  const damaged = ["{not json", '{"todos":[]}', partly];
  for (const [index, text] of damaged.entries()) {
    await reloadWith(page, text);
    t.regex(await page.innerText(".warning"), new RegExp(`${KEY}-damaged-${index + 1}`));
    t.is(await stored(page), text);
    await add(page, "new");
  }
  await page.reload();
  t.deepEqual([await titles(page), await page.isVisible(".warning")], [["kept", "new"], false]);
  for (const [index, text] of damaged.entries()) {
    t.is(await stored(page, `${KEY}-damaged-${index + 1}`), text);
  }
});

todoTest("leaves damaged data alone when there is no room for a copy", async (t, page) => {
  const overHalfTheQuota = "x".repeat(3_000_000);
  await reloadWith(page, overHalfTheQuota);
  await add(page, "unsaved");
  t.deepEqual(await titles(page), ["unsaved"]);
  t.regex(await page.innerText(".warning"), /not saved/);
  t.true((await stored(page)) === overHalfTheQuota);
});

todoTest("follows another window", async (t, page) => {
  const [other] = await Promise.all([
    page.waitForEvent("popup"),
    page.evaluate("void open(location)"),
  ]);
  await add(other, "theirs");
  await row(page, "theirs").waitFor();
  await other.close();
  await add(page, "ours");
  t.is(JSON.parse(await stored(page)).length, 2);
});

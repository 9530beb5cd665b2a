import { Container, Value } from "beanwire";
import { Attr, ContentView, InjectRoot, InjectView, Injected, bind, release } from "beanwire/view";
import { z } from "zod";
import { fails } from "../../support/failure.js";
import { domTest, settled } from "../pages.js";

class Dropdown {
  @InjectRoot() root;
  @Attr() closeDelay = 200;
  @Attr() open = false;
  @Attr() baseURL;
  @Attr("aria-label") label = "Menu";
  @Attr({ type: Number }) page;
}

const state = ({ root, ...attributes }) => attributes;
const INITIAL = {
  closeDelay: 200,
  open: false,
  baseURL: undefined,
  label: "Menu",
  page: undefined,
};

domTest("members follow their attributes, and then their initial values", "", async (t, page) => {
  page.body.innerHTML =
    '<p data-close-delay="50" data-open data-base-url="7" aria-label="" data-page="2"></p>';
  const root = page.$("p");
  const dropdown = bind(new Dropdown(), root);
  t.is(dropdown.root, root);
  t.like(dropdown, { closeDelay: 50, open: true, baseURL: "7", label: "", page: 2 });
  root.setAttribute("data-open", "false");
  root.setAttribute("aria-label", "<b>");
  await settled();
  t.like(dropdown, { open: false, label: "<b>" });
  for (const name of root.getAttributeNames()) root.removeAttribute(name);
  await settled();
  t.deepEqual(state(dropdown), INITIAL);
  release(dropdown);
  root.setAttribute("data-close-delay", "1");
  await settled();
  t.is(dropdown.closeDelay, 200);
});

domTest(
  "another root does not inherit a value",
  '<p data-close-delay="5"></p><b></b>',
  (t, { $ }) => {
    t.is(bind(bind(new Dropdown(), $("p")), $("b")).closeDelay, 200);
  },
);

domTest(
  "bad text is refused at first, and later keeps the last good value",
  "",
  async (t, page) => {
    page.body.innerHTML = '<p id="menu" data-close-delay="soon"></p>';
    const problem = "The attribute data-close-delay of <p#menu> is not a number.";
    const root = page.$("p");
    fails(t, () => bind(new Dropdown(), root), "INVALID_VALUE", problem, "Dropdown.closeDelay");
    root.setAttribute("data-close-delay", "5");
    const dropdown = bind(new Dropdown(), root);
    const seen = [];
    for (const text of ["", "6"]) {
      root.setAttribute("data-close-delay", text);
      await settled();
      seen.push(dropdown.closeDelay);
    }
    t.deepEqual(seen, [5, 6]);
    t.deepEqual(
      page.reported.map((error) => [error.code, error.problem]),
      [["INVALID_VALUE", problem]],
    );
    fails(t, () => bind(new Dropdown(), page.document), "MISSING_VIEW", "Pass an element");
  },
);

domTest("a setter has the views, and hears of changes only", "<p></p>", async (t, page) => {
  @ContentView({ html: "<output></output>", shadow: true })
  class Toggle extends Injected(page.window.HTMLElement) {
    @Attr("disabled", { type: Boolean }) set off(isOff) {
      this.output.textContent += `${isOff} `;
    }
    @InjectView("output") output;
  }
  page.window.customElements.define("x-toggle", Toggle);
  const toggle = page.document.createElement("x-toggle");
  toggle.setAttribute("disabled", "disabled");
  page.body.append(toggle);
  page.$("p").append(toggle);
  toggle.setAttribute("disabled", "disabled");
  await settled();
  toggle.remove();
  toggle.setAttribute("disabled", "no");
  page.body.append(toggle);
  t.is(toggle.output.textContent, "true false ");
});

function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    return error.code;
  }
}

const TEXTS = [
  "7",
  " 0x10 ",
  "1e3",
  "9007199254740993",
  "yes",
  "OFF",
  "a, b",
  "1, 2",
  "[1, 2]",
].concat(['["a"]', "[a, b]", "[null]", '{"a": 1}', "2030-01-31", "2030-02-30", "https://a.test/"]);
const TYPES = [
  String,
  Number,
  Boolean,
  BigInt,
  Date,
  URL,
  RegExp,
  [String],
  [Number],
  [Boolean],
].concat([z.number().min(10), z.enum(["yes", "no"]), z.object({ a: z.number() })]);

domTest("text becomes each type as a setting's does", "<p></p>", (t, { $ }) => {
  for (const [index, type] of TYPES.entries()) {
    class FromAttribute {
      @Attr("data-x", { type }) x;
    }
    class FromSetting {
      @Value("x", { type }) x;
    }
    for (const x of TEXTS) {
      $("p").setAttribute("data-x", x);
      t.deepEqual(
        outcomeOf(() => bind(new FromAttribute(), $("p")).x),
        outcomeOf(() => new Container({ settings: { x } }).create(FromSetting).x),
        `${x} as type ${index}`,
      );
    }
  }
});

domTest("a list or an object takes the type of its initial value", "<p></p>", (t, { $ }) => {
  class Chart {
    @Attr() points = [0];
    @Attr() tags = [];
    @Attr() options = {};
  }
  Object.assign($("p").dataset, { points: "1, 2", tags: "a, 3", options: '{"stacked": true}' });
  const { points, tags, options } = bind(new Chart(), $("p"));
  t.deepEqual([points, tags, options], [[1, 2], ["a", "3"], { stacked: true }]);
  $("p").dataset.options = "[1]";
  fails(t, () => bind(new Chart(), $("p")), "INVALID_VALUE", "data-options of <p>", "Object");
});

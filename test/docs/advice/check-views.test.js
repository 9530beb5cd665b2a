// @long: each case runs a compiler, before and after it is mended.
// What beanwire check finds in layouts, views and events.
import { JSDOM } from "jsdom";
import { LEGACY, followApart, followTogether } from "./findings.js";

const PAGE = '<template id="card"><b>a</b></template><p id="note"></p><main><u>a</u></main>';
const { window } = new JSDOM(PAGE);
Object.assign(globalThis, {
  document: window.document,
  KeyboardEvent: window.KeyboardEvent,
  HTMLInputElement: window.HTMLInputElement,
});

const lib = ["ES2022", "DOM"];
const LAYOUT = '@ContentView({ html: "<b>a</b>" })';

const viewing = (
  layout,
  member,
  heritage = "",
) => `${layout} export class Host ${heritage} { ${member} }
  export const run = () => bind(new Host(), document.createElement("div")).it?.textContent;`;

const pressing = (
  decorator,
) => `${LAYOUT} export class Host { it = ""; ${decorator} handle() { this.it = "a" } }
  export function run() {
    const root = document.createElement("div");
    const host = bind(new Host(), root);
    root.click();
    root.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    return host.it;
  }`;

const binding = (
  member,
) => `export class Base { constructor() { bind(this, document.createElement("div")) } }
  ${LAYOUT} export class Host extends Base { ${member} }
  export const run = () => new Host().it?.textContent;`;
const bindLater = {
  'bind(this, document.createElement("div"))': "",
  "new Host()": 'bind(new Host(), document.createElement("div"))',
};

const cases = [
  {
    source: viewing(LAYOUT, '@InjectView("output") it?: HTMLElement'),
    says: ["missing-view", "Correct the selector, or pass { optional: true }."],
    edits: [{ '"output"': '"b"' }, { '"output"': '"output", { optional: true }' }],
    each: ["a", undefined],
  },
  {
    source: viewing(
      '@ContentView({ html: "<x-card><i>a</i></x-card>" }) @Encapsulated()',
      '@InjectView("i") it!: HTMLElement',
    ),
    says: ["Move the element out of <x-card>, unless that has a shadow root."],
    edits: [{ "<i>a</i></x-card>": "</x-card><i>a</i>" }],
  },
  {
    source: viewing(LAYOUT, '@InjectView("b") it!: HTMLInputElement'),
    says: ["wrong-view-type", "Correct the selector, or declare it with HTMLElement."],
    edits: [{ HTMLInputElement: "HTMLElement" }],
  },
  {
    source: viewing(
      '@ContentView({ html: "<input>" })',
      '@InjectView(":enabled", { type: HTMLInputElement }) it!: HTMLCanvasElement',
    ),
    says: ["Make the two agree."],
    edits: [{ HTMLCanvasElement: "HTMLInputElement" }],
    gives: "",
  },
  {
    source: viewing('@ContentView("#missing")', '@InjectView("b") it!: HTMLElement'),
    says: ["Add the <template>, or pass { html } instead."],
    edits: [{ "#missing": "#card" }, { '"#missing"': '{ html: "<b>a</b>" }' }],
  },
  {
    source: viewing('@ContentView("#note")', '@InjectView("b") it!: HTMLElement'),
    says: ["Put the layout into a <template>, or pass { html } instead."],
    edits: [{ "#note": "#card" }, { '"#note"': '{ html: "<b>a</b>" }' }],
  },
  {
    source: pressing('@OnKeyDown({ key: "Retrun" })'),
    says: ["unknown-key", "Use a value of event.key"],
    edits: [{ Retrun: "Enter" }],
  },
  {
    source: pressing('@OnClick({ key: "Shift" })'),
    says: ["Remove key, and test event.shiftKey or the like in the handler."],
    edits: [{ '{ key: "Shift" }': "" }],
  },
  {
    source: viewing(`const pick = () => "b"; ${LAYOUT}`, "@InjectView(pick()) it!: HTMLElement"),
    says: ["computed-selector", "Write a literal or a const."],
    edits: [{ "View(pick())": 'View("b")' }, { "() => ": "", "View(pick())": "View(pick)" }],
  },
];

const setup = { files: { "index.html": PAGE }, html: ["index.html"] };

followTogether(
  "the advice works with standard decorators",
  [
    ...cases,
    {
      source: binding('@Value("text", { default: { textContent: "a" } }) it: any;'),
      says: ["early-bind", "Inject a setter, or bind the object once it is constructed."],
      edits: [
        { "it: any;": "set text(it: any) { Object.assign(this, { it }) } declare it: any;" },
        bindLater,
      ],
    },
  ],
  { ...setup, options: { lib } },
);

followTogether(
  "the advice works with legacy decorators",
  [
    ...cases,
    {
      source: binding('@InjectView("b") it?: HTMLElement'),
      says: ['Make it a "declare" field with no initial value, or bind the object once it is'],
      edits: [{ "it?:": "declare it?:" }, bindLater],
    },
  ],
  { ...setup, options: { lib, ...LEGACY } },
);

const unlaid = `export class Host { @InjectView("u") it!: HTMLElement }
  export const run = () => bind(new Host(), document.querySelector("main")!).it.textContent;`;

followApart([
  {
    source: unlaid,
    says: [
      "unknown-layout",
      "Pass its page with --html, or give @ContentView a literal or an imported .html file.",
    ],
    edits: [{ "export class": '@ContentView({ html: "<u>a</u>" }) export class' }],
    setup: { options: { lib } },
  },
]);

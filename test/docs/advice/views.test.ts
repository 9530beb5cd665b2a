import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Container, Inject, defineAnnotation } from "beanwire";
import { ContentView, Encapsulated, EventType, InjectView, Injected, On } from "beanwire/view";
import { OnClick, OnKeyDown, bind, defineEvent, provide } from "beanwire/view";
import { JSDOM, VirtualConsole } from "jsdom";
import { app, follow, followWith } from "./follow.js";

const { window } = new JSDOM("", { virtualConsole: new VirtualConsole() });
const { document } = window;
window.addEventListener("error", ({ error }) => console.error(error));

/** A new <div> in the page, with that inside. */
function page(html = "") {
  document.body.innerHTML = `<div>${html}</div>`;
  return document.body.firstChild;
}

const plain = () => {};
const finder = { find: () => ({ textContent: "ada" }), findAll: () => [] };

/** The text of the view that a field gets. `later` is added once the host is bound. */
function viewed({
  view = InjectView("b"),
  html = "<b>ada</b>",
  on = plain,
  root = page,
  later = "",
}: any) {
  @on
  class Host {
    @view field;
  }
  const element = root(html);
  const host = bind(new Host(), element);
  element.insertAdjacentHTML?.("beforeend", later);
  return host.field?.textContent;
}

const layout = (options = {}) => ContentView({ html: "<b>ada</b>", ...options });
const shadowed = ContentView({ html: "<i>ada</i><slot></slot>", shadow: true });
const template = '<template id="card"><b>ada</b></template>';
const emptyTag = (name) => () => page(`<${name}></${name}>`).firstChild;

for (const [wrong, says, ...right] of [
  [
    { view: InjectView("#nmae"), html: '<b id="name">ada</b>' },
    ['Did you mean "#name"?'],
    { view: InjectView("#name"), html: '<b id="name">ada</b>' },
  ],
  [{ view: InjectView("b[") }, ["is not a valid selector", "Correct the selector."], {}],
  [{ view: InjectView(undefined) }, ["needs a selector", "Correct the annotation."], {}],
  [
    { on: shadowed },
    ["Pass { slotted: true }."],
    { on: shadowed, view: InjectView("b", { slotted: true }) },
  ],
  [
    { on: shadowed, view: InjectView("i", { slotted: true }) },
    ["Remove { slotted: true }."],
    { on: shadowed, view: InjectView("i") },
  ],
  [
    { on: Encapsulated(), html: "<x-card><b>ada</b></x-card>" },
    ["Inject <x-card> and ask it, or remove @Encapsulated."],
    { on: Encapsulated(), html: "<x-card><b>ada</b></x-card>", view: InjectView("x-card") },
    { html: "<x-card><b>ada</b></x-card>" },
  ],
  [
    { on: ContentView("<b>ada</b>"), html: "" },
    ['Write @ContentView("#template") or @ContentView({ html: "<p></p>" }).'],
    { on: ContentView("#card"), html: template },
    { on: layout(), html: "" },
  ],
  [
    { on: ContentView("#card"), html: "" },
    ["Add the <template>, or pass { html } instead."],
    { on: ContentView("#card"), html: template },
    { on: layout(), html: "" },
  ],
  [
    { on: ContentView("#card"), html: '<p id="card"></p>' },
    ["Put the layout into a <template>, or pass { html } instead."],
    { on: ContentView("#card"), html: template },
    { on: layout(), html: "" },
  ],
  [
    { on: layout({ shadow: true }), root: emptyTag("ul") },
    ["Use a custom element or a <div> as the root, or leave out shadow."],
    { on: layout({ shadow: true }), root: emptyTag("x-list") },
    { on: layout({ shadow: true }), root: emptyTag("div") },
    { on: layout(), root: emptyTag("ul") },
  ],
  [
    { on: layout(), root: () => finder },
    ["Pass an element as the root, or remove @ContentView."],
    { on: layout(), html: "" },
    { root: () => finder },
  ],
  [
    { root: () => null },
    ["Pass an element, document, fragment or ViewFinder."],
    {},
    { root: (html) => page(html).ownerDocument },
    { root: JSDOM.fragment },
    { root: () => finder },
  ],
] as any) {
  followWith(viewed, { wrong, says, right, gives: "ada" });
}

followWith(viewed, {
  wrong: { html: "", later: "<b>ada</b>" },
  says: ["Correct the selector, or pass { optional: true }. For later elements, use live or"],
  right: [
    { html: "<i>ada</i>", view: InjectView("i") },
    { html: "", view: InjectView("b", { optional: true }) },
    { html: "", later: "<b>ada</b>", view: InjectView("b", { live: true }) },
  ],
  each: ["ada", undefined, "ada"],
});

class Card extends window.HTMLElement {}
window.customElements.define("x-defined", Card);
followWith(
  ([selector, type]) =>
    viewed({
      html: "<x-late>1</x-late><x-defined>2</x-defined>",
      view: InjectView(selector, { type }),
    }),
  {
    wrong: ["x-late", Card],
    says: ["Correct the selector or the type, or define a custom element first."],
    right: [
      ["x-late", "HTMLElement"],
      ["x-defined", Card],
    ],
    each: ["1", "2"],
  },
);

followWith(
  (mark) => {
    @ContentView({ html: "<button>Like</button><output></output>" })
    class Like {}
    const root = page(`<p ${mark}><button>Liked</button><output>12</output></p>`).firstChild;
    bind(new Like(), root);
    return root.textContent;
  },
  {
    wrong: "",
    says: ["To adopt the one that is there, write data-beanwire-layout on the element."],
    right: ["data-beanwire-layout"],
    gives: "Liked12",
  },
);

const source = {
  listener: null,
  setListener(listener) {
    this.listener = listener;
  },
};
const emitter = new EventEmitter();

/** How often a handler is called when each source has one click, and the button one Enter. */
async function heard(decorator, { root = page("<button></button>"), later = "" }: any = {}) {
  class Host {
    calls = 0;
    @decorator handle() {
      this.calls++;
    }
  }
  const host = bind(new Host(), root);
  root.insertAdjacentHTML("beforeend", later);
  const button = root.querySelector("button");
  button.click();
  button.dispatchEvent(new window.KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
  source.listener?.onClick();
  emitter.emit("click");
  await sleep(5);
  return host.calls;
}

const click = (options) => () => OnClick("button", options);
for (const [wrong, says, ...right] of [
  [
    () => OnClick("div"),
    ["The root itself never matches. To listen to it, pass no selector."],
    () => OnClick(),
  ],
  [() => On(undefined, "button"), ["needs an event name"], () => On("click", "button")],
  [
    () => OnClick(emitter as never, {}),
    ["needs a selector or a function as its source"],
    click({}),
    () => OnClick(() => emitter),
  ],
  [
    () => OnClick({ delegate: true }),
    ["needs a selector and a DOM event to delegate"],
    click({ delegate: true }),
  ],
  [
    click({ passive: true, prevent: true }),
    ["passive or prevent, not both"],
    click({ passive: true }),
    click({ prevent: true }),
  ],
  [
    click({ debounce: 1, throttle: 1 }),
    ["debounce or throttle, not both"],
    click({ debounce: 1 }),
    click({ throttle: 1 }),
  ],
  [click({ debounce: -1 }), ["a delay of 0 or more"], click({ debounce: 0 })],
  [
    () => OnClick(() => source),
    ["which needs", "Correct the source."],
    () => OnClick(() => emitter),
  ],
  [
    () => OnKeyDown({ key: "Retrun" }),
    ['Use a value of event.key, such as "ArrowUp", after any of Control+'],
    () => OnKeyDown({ key: "Enter" }),
  ],
  [
    () => OnKeyDown("Enter"),
    ['For the key, write { key: "Enter" }.'],
    () => OnKeyDown({ key: "Enter" }),
  ],
  [
    () => defineEvent("OnTap", {} as never)("button"),
    ['Define it with { event: "click" } or { setter: "setListener", callback: "onClick" }.'],
    () => defineEvent("OnTap", { event: "click" })("button"),
    () => defineEvent("OnTap", { setter: "setListener", callback: "onClick" })(() => source),
  ],
] as any) {
  followWith((decorator) => heard(decorator()), { wrong, says, right, gives: 1 });
}

followWith(
  (options) => heard(OnClick("button", options), { root: page(), later: "<button></button>" }),
  {
    wrong: {},
    says: ["For later elements, use live or delegate."],
    right: [{ delegate: true }],
    gives: 1,
  },
);

followWith((decorator) => heard(decorator), {
  wrong: OnClick(() => undefined),
  says: ["Correct the source, or pass { optional: true }."],
  right: [OnClick(() => emitter), OnClick(() => undefined, { optional: true })],
  each: [1, 0],
});

followWith((root) => heard(OnClick("button", { delegate: true }), { root: root() }), {
  wrong: () => finder,
  says: ["delegate needs a DOM root", "Correct the root."],
  right: [() => page("<button></button>")],
  gives: 1,
});

const Tap: any = defineAnnotation("Tap", { meta: [EventType({ event: "click" })] });
follow({
  mistake: () => viewed({ view: Tap("b") }),
  says: ["carries EventType", "Move it to a method."],
  mended: [() => heard(Tap("button"))],
  gives: 1,
});

const withName = () => app().register("name", { useValue: "ada" });
let definedCount = 0;

/** The name that an element has been given, once `offer` has run and the element is in the page. */
async function nameIn({
  base = () => Injected(window.HTMLElement),
  offer = () => provide(withName(), document),
}: any) {
  class Greeting extends base() {
    @Inject("name") name;
  }
  const withdraw = offer();
  const tag = `x-greeting-${definedCount++}`;
  window.customElements.define(tag, Greeting);
  const element = page(`<${tag}></${tag}>`).firstChild;
  await sleep(5);
  withdraw?.();
  return element.name;
}

const offering = (value) => () => {
  const answer = (request) => request.callback(value);
  document.addEventListener("context-request", answer);
  return () => document.removeEventListener("context-request", answer);
};

for (const [wrong, says, right = {}] of [
  [{ offer() {} }, ["No container is provided", "Call provide(container, document)."]],
  [{ offer: () => provide(document, withName() as never) }, ["Pass a container, then an element."]],
  [
    { offer: offering(Container) },
    ["Give it an instance of Container as its value."],
    { offer: offering(withName()) },
  ],
  [{ base: () => Injected(undefined) }, ["Write Injected(HTMLElement)."]],
] as any) {
  followWith(nameIn, { wrong, says, right: [right], gives: "ada" });
}

import test from "ava";
import {
  ContentView,
  InjectView,
  On,
  OnClick,
  bind,
  bindEvents,
  bindLayout,
  bindViews,
  release,
} from "beanwire/view";
import { fails } from "../../support/failure.js";
import { domTest } from "../pages.js";

const BUTTON = '<button id="add">0</button>';
const PAGE = `<template id="counter">${BUTTON}</template><div id="a"></div><div id="b"></div>`;

class Counting {
  @InjectView("#add") button;
  @OnClick("#add") add() {
    this.button.textContent++;
  }
}

@ContentView("#counter")
class FromTemplate extends Counting {}

@ContentView({ html: BUTTON })
class FromHtml extends Counting {}

@ContentView("#counter", { shadow: true })
class InShadow extends Counting {}

for (const Counter of [FromTemplate, FromHtml]) {
  domTest(`copies of a layout stay apart: ${Counter.name}`, PAGE, (t, { $ }) => {
    bind(new Counter(), $("#a"));
    bind(new Counter(), $("#b"));
    $("#b button").click();
    t.deepEqual([$("#a").innerHTML, $("#b").textContent], [BUTTON, "1"]);
    t.is($("template").innerHTML, BUTTON);
  });
}

domTest("a layout goes into a shadow root, where its views are", PAGE, (t, { $ }) => {
  const counter = bind(new InShadow(), $("#a"));
  counter.button.click();
  t.deepEqual([$("#a").innerHTML, $("#a").shadowRoot.textContent], ["", "1"]);
});

domTest("a closed shadow root stays closed and can be bound again", PAGE, (t, { $ }) => {
  @ContentView({ html: BUTTON, shadow: "closed" })
  class Closed extends Counting {}
  const counter = bind(bind(new Closed(), $("#a")), $("#a"));
  counter.button.click();
  t.is($("#a").shadowRoot, null);
  t.is(counter.button.getRootNode().textContent, "1");
});

domTest("with no source, a shadow layout hears its host and its inside", PAGE, (t, { $, fire }) => {
  const heard = [];
  class Panel extends InShadow {
    @On("ping") ping(event, view) {
      heard.push(view.id);
    }
  }
  const panel = bind(new Panel(), $("#a"));
  fire($("#a"), "ping");
  fire(panel.button, "ping", { composed: true });
  fire(panel.button, "ping", { composed: false });
  t.deepEqual(heard, ["a", "a", "a"]);
});

domTest("a subclass inherits the layout, or replaces it", PAGE, (t, { $ }) => {
  class Inheriting extends FromTemplate {}
  @ContentView({ html: '<i id="add">5</i>' })
  class Replacing extends FromTemplate {}
  bind(new Inheriting(), $("#a"));
  bind(new Replacing(), $("#b"));
  t.deepEqual([$("#a").innerHTML, $("#b").innerHTML], [BUTTON, '<i id="add">5</i>']);
});

domTest("a root keeps its own children, and one layout at a time", PAGE, (t, { document, $ }) => {
  const first = bind(new FromTemplate(), document);
  bind(first, document);
  release(first);
  t.is(document.body.innerHTML, PAGE + BUTTON);
  const second = bind(new FromHtml(), document);
  t.is(document.body.innerHTML, PAGE + BUTTON);
  t.is(second.button, $("button"));
});

domTest("a failed bind puts back what the root held", PAGE, (t, { $ }) => {
  @ContentView({ html: "<p>new</p>" })
  class Broken extends Counting {}
  fails(t, () => bind(new Broken(), $("#a")), "MISSING_VIEW");
  t.is($("#a").innerHTML, "");
  const counter = bind(new FromHtml(), $("#a"));
  fails(t, () => bind(new Broken(), $("#a")), "MISSING_VIEW");
  t.is($("#a").innerHTML, BUTTON);
  t.is($("#a").firstChild, counter.button);
});

domTest("a template is found in the root's tree, then in its document", PAGE, (t, page) => {
  const shadow = page.$("#a").attachShadow({ mode: "open" });
  shadow.innerHTML = '<template id="counter"><b id="add">own</b></template><div></div>';
  t.is(bind(new FromTemplate(), shadow.lastChild).button.textContent, "own");
  t.is(bind(new FromTemplate(), page.document.createElement("div")).button.textContent, "0");
});

domTest("table rows are a layout like any other", "<table><tbody></tbody></table>", (t, { $ }) => {
  @ContentView({ html: "<tr><td>cell</td></tr>" })
  class Row {}
  bind(new Row(), $("tbody"));
  t.is($("tbody > tr > td").textContent, "cell");
});

domTest("a missing or wrong template names its class", PAGE, (t, { $ }) => {
  @ContentView("#countr")
  class Misspelt {}
  @ContentView("#b")
  class NotTemplate {}
  const root = $("#a");
  fails(t, () => bind(new Misspelt(), root), "MISSING_VIEW", "Misspelt", 'mean "#counter"');
  fails(t, () => bind(new NotTemplate(), root), "WRONG_VIEW_TYPE", "NotTemplate", "<template>");
});

domTest("a layout is either a selector or html", PAGE, (t, { $ }) => {
  for (const args of [[], ["<p>text</p>"], ["#counter", { html: BUTTON }]]) {
    @ContentView(...args)
    class Unclear {}
    fails(t, () => bind(new Unclear(), $("#a")), "INVALID_ANNOTATION", "Unclear", "{ html }");
  }
});

domTest("a root that cannot have a shadow root is named", PAGE, (t, { document }) => {
  const fragment = document.createDocumentFragment();
  fails(t, () => bind(new InShadow(), fragment), "WRONG_VIEW_TYPE", "InShadow", "shadow root");
});

test("a ViewFinder cannot take a layout", (t) => {
  const finder = { find() {}, findAll: () => [] };
  fails(t, () => bind(new FromHtml(), finder), "WRONG_VIEW_TYPE", "FromHtml", "ViewFinder");
});

for (const Counter of [FromTemplate, InShadow]) {
  domTest(`the phases run one at a time: ${Counter.name}`, PAGE, (t, { $ }) => {
    const counter = bindLayout(new Counter(), $("#a"));
    const button = ($("#a").shadowRoot ?? $("#a")).querySelector("button");
    t.is(counter.button, undefined);
    bindViews(counter, $("#a"));
    t.is(counter.button, button);
    button.click();
    t.is(button.textContent, "0");
    bindEvents(counter, $("#a"));
    bindEvents(counter, $("#a"));
    button.click();
    t.is(button.textContent, "1");
    release(counter);
    button.click();
    t.is(button.textContent, "1");
  });
}

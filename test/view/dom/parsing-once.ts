import { Container } from "beanwire";
import { ContentView, bind } from "beanwire/view";
import { domTest } from "../pages.js";

domTest("a class's html is parsed once for a document", "", (t, { document, body }) => {
  @ContentView({ html: "<p>hello</p>" })
  class Card {}
  const roots = [1, 2, 3].map(() => body.appendChild(document.createElement("div")));
  const create = document.createElementNS.bind(document);
  const created = [];
  document.createElementNS = (namespace, name) => created.push(name) && create(namespace, name);
  bind(new Card(), roots[0]);
  bind(new Card(), roots[1]);
  new Container().create(Card, { root: roots[2] });
  t.is(created.filter((name) => name === "template").length, 1);
  t.is(body.textContent, "hellohellohello");
});

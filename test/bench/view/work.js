// What every contender does, in the page: insert and bind cards of five views and three handlers.
const COUNT = 1000;
const VIEWS = { heading: "h2", count: "span", up: "button", down: "button", close: "button" };

/** A card's inside. `attributes(name)` gives what the contender needs on each view. */
export function cardHtml(attributes = () => "") {
  return Object.entries(VIEWS)
    .map(([name, tag]) => `<${tag} class="${name}" ${attributes(name)}>0</${tag}>`)
    .join("");
}

/** A function that makes an element of the tag, holding a copy of the HTML. */
export function cardMaker(tag, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return () => {
    const card = document.createElement(tag);
    card.appendChild(document.importNode(template.content, true));
    return card;
  };
}

let ready = 0;

/** Each card calls this once it is bound, with its views. */
export function bound(card) {
  if (card.heading && card.count && card.up && card.down && card.close) ready++;
}

function check(list) {
  if (list.children.length !== COUNT) throw new Error("Cards are missing.");
  for (const card of list.children) {
    const [heading, count, up, down, close] = card.children;
    for (const button of [up, up, up, down, close]) button.click();
    if (count.textContent !== "2" || heading.textContent !== "closed") {
      throw new Error(`A card does not work: ${card.outerHTML}`);
    }
  }
}

/** Gives the page the three parts of a round. Only `run` is timed. */
export function contend(insert) {
  let list;
  globalThis.round = {
    prepare() {
      ready = 0;
      list = document.body.appendChild(document.createElement("div"));
      // Layout is the same for all, and would only add noise.
      list.hidden = true;
    },
    async run() {
      for (let index = 0; index < COUNT; index++) insert(list);
      // Mutation observers bind in microtasks.
      for (let turn = 0; ready < COUNT && turn < 100; turn++) await null;
      if (ready !== COUNT) throw new Error(`Only ${ready} cards were bound.`);
    },
    check() {
      check(list);
      list.remove();
    },
  };
}

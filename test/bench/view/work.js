// What every contender does, in the page: insert and bind cards of five views and three handlers.
const COUNT = 1000;
const VIEWS = { heading: "h2", count: "span", up: "button", down: "button", close: "button" };

/** The inside of a card of one kind. `attributes(name)` gives what a contender needs on each view. */
export function cardHtml(kind, attributes = () => "") {
  return Object.entries(VIEWS)
    .map(([name, tag]) => `<${tag} class="${name}${kind}" ${attributes(name)}>0</${tag}>`)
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
export function bound(heading, count, up, down, close) {
  if (heading && count && up && down && close) ready++;
}

const inserts = [];

/** Adds a kind of card. `insert(list)` puts one into the list, and binds it. */
export function contend(insert) {
  inserts.push(insert);
}

let list;

/** The three parts of a round. Only `run` is timed. */
globalThis.round = {
  prepare() {
    ready = 0;
    list = document.body.appendChild(document.createElement("div"));
    // Layout is the same for all, and would only add noise.
    list.hidden = true;
  },
  async run() {
    for (let index = 0; index < COUNT; index++) inserts[index % inserts.length](list);
    // Mutation observers bind in microtasks.
    for (let turn = 0; ready < COUNT && turn < 100; turn++) await null;
    if (ready !== COUNT) throw new Error(`Only ${ready} cards were bound.`);
  },
  check() {
    if (list.children.length !== COUNT) throw new Error("Cards are missing.");
    for (const card of list.children) {
      const [heading, count, up, down, close] = card.children;
      for (const button of [up, up, up, down, close]) button.click();
      if (count.textContent !== "2" || heading.textContent !== "closed") {
        throw new Error(`A card does not work: ${card.outerHTML}`);
      }
    }
    list.remove();
  },
};

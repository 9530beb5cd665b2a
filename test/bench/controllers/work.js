// What the benchmarks of `attach` do in the page. `contender` gives each framework's own part.
const COUNT = 1000;
const CLASSES = 20;

const counts = { started: 0, stopped: 0 };
let instances;

/** Each controller calls this once it is ready, with its two views and its attribute's value. */
export function started(instance, count, heading, step) {
  if (count && heading && step === 2) counts.started++;
  instances?.push(new WeakRef(instance));
}

/** Each controller calls this when it ends. */
export function stopped() {
  counts.stopped++;
}

const markups = [];

/** Adds the markup of a kind of controller. */
export function contend(markup) {
  markups.push(markup);
}

async function until(name, wanted) {
  // Mutation observers run in microtasks.
  for (let turn = 0; counts[name] < wanted && turn < 100; turn++) await null;
  if (counts[name] !== wanted) throw new Error(`${counts[name]} of ${wanted} were ${name}.`);
}

function newList() {
  const list = document.body.appendChild(document.createElement("div"));
  // Layout is the same for all, and would only add noise.
  list.hidden = true;
  return list;
}

function markupOf(count) {
  return Array.from({ length: count }, (_, index) => markups[index % CLASSES]).join("");
}

function fragmentOf(count) {
  return document.createRange().createContextualFragment(markupOf(count));
}

let list;
let fragment;

/** Inserts and then removes 1,000 controllers. Only `run` is timed, so parsing is not. */
globalThis.round = {
  async prepare() {
    Object.assign(counts, { started: 0, stopped: 0 });
    list = newList();
    fragment = fragmentOf(COUNT);
    await new Promise((resolve) => setTimeout(resolve));
  },
  async run() {
    list.append(fragment);
    await until("started", COUNT);
    list.replaceChildren();
    await until("stopped", COUNT);
  },
  async check() {
    list.innerHTML = markupOf(CLASSES);
    await until("started", COUNT + CLASSES);
    for (const card of list.children) {
      card.querySelector("button").click();
      if (card.querySelector("output").value !== "2") {
        throw new Error(`A controller does not work: ${card.outerHTML}`);
      }
    }
    list.remove();
    await until("stopped", COUNT + CLASSES);
  },
};

/** Changes another part of a page that has this many controllers, 5,000 times. */
globalThis.unrelatedRound = (attached) => ({
  async prepare() {
    if (list) return;
    newList().append(fragmentOf(attached));
    await until("started", attached);
    list = newList();
  },
  async run() {
    for (let change = 0; change < 5000; change++) {
      const row = document.createElement("p");
      row.append(document.createElement("b"));
      list.replaceChildren(row);
      await null;
    }
  },
  check() {
    if (counts.stopped > 0) throw new Error("Controllers were stopped.");
  },
});

/** How many instances are left in memory after this many swaps and the removal of the last. */
globalThis.leftAfterSwaps = async (swaps) => {
  instances = [];
  list = newList();
  for (let swap = 1; swap <= swaps; swap++) {
    list.innerHTML = markups[swap % CLASSES];
    await until("started", swap);
  }
  list.replaceChildren();
  await until("stopped", swaps);
  const left = () => instances.filter((reference) => reference.deref()).length;
  for (let round = 0; round < 20 && left() > 0; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    await globalThis.gc({ type: "major", execution: "async" });
  }
  return left();
};

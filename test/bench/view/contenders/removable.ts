// By hand, with two of Beanwire's guarantees: a handler hears every match, and can be taken off.
import { bound, cardHtml, cardMaker, contend } from "../work.js";

const removers = new WeakMap();

class Card {
  constructor(root) {
    this.heading = root.querySelector(".heading");
    this.count = root.querySelector(".count");
    this.up = root.querySelector(".up");
    this.down = root.querySelector(".down");
    this.close = root.querySelector(".close");
    removers.set(this, []);
    this.onClick(root, ".up", () => this.increase());
    this.onClick(root, ".down", () => this.decrease());
    this.onClick(root, ".close", () => this.dismiss());
  }
  onClick(root, selector, listener) {
    const views = root.querySelectorAll(selector);
    for (let index = 0, count = views.length; index < count; index++) {
      const view = views.item(index);
      view.addEventListener("click", listener);
      removers.get(this).push(() => view.removeEventListener("click", listener));
    }
  }
  increase() {
    this.count.textContent++;
  }
  decrease() {
    this.count.textContent--;
  }
  dismiss() {
    this.heading.textContent = "closed";
  }
}

const makeCard = cardMaker("div", cardHtml());
contend((list) => bound(new Card(list.appendChild(makeCard()))));

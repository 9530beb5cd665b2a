import { controller, target } from "@github/catalyst";
import { bound, cardHtml, cardMaker, contend } from "../work.js";

@controller
class BenchCardElement extends HTMLElement {
  @target heading;
  @target count;
  @target up;
  @target down;
  @target close;

  connectedCallback() {
    bound(this);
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

const actions = {
  up: "click:bench-card#increase",
  down: "click:bench-card#decrease",
  close: "click:bench-card#dismiss",
};
const html = cardHtml(
  (name) =>
    `data-target="bench-card.${name}"` + (actions[name] ? ` data-action="${actions[name]}"` : ""),
);
const makeCard = cardMaker("bench-card", html);
contend((list) => list.appendChild(makeCard()));

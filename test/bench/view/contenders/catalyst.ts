import { controller, target } from "@github/catalyst";
import { bound, cardHtml, cardMaker, contend } from "../work.js";

@controller
class CardKind0Element extends HTMLElement {
  @target headingKind0;
  @target countKind0;
  @target upKind0;
  @target downKind0;
  @target closeKind0;

  connectedCallback() {
    bound(this.headingKind0, this.countKind0, this.upKind0, this.downKind0, this.closeKind0);
  }
  increaseKind0() {
    this.countKind0.textContent++;
  }
  decreaseKind0() {
    this.countKind0.textContent--;
  }
  dismissKind0() {
    this.headingKind0.textContent = "closed";
  }
}

const actionsKind0 = {
  up: "click:card-kind0#increaseKind0",
  down: "click:card-kind0#decreaseKind0",
  close: "click:card-kind0#dismissKind0",
};
const htmlKind0 = cardHtml(
  "Kind0",
  (name) =>
    `data-target="card-kind0.${name}Kind0"` +
    (actionsKind0[name] ? ` data-action="${actionsKind0[name]}"` : ""),
);
const makeKind0 = cardMaker("card-kind0", htmlKind0);
contend((list) => list.appendChild(makeKind0()));

import { Application, Controller } from "@hotwired/stimulus";
import { bound, cardHtml, cardMaker, contend } from "../work.js";

class CardController extends Controller {
  static targets = ["heading", "count", "up", "down", "close"];

  connect() {
    bound({
      heading: this.headingTarget,
      count: this.countTarget,
      up: this.upTarget,
      down: this.downTarget,
      close: this.closeTarget,
    });
  }
  increase() {
    this.countTarget.textContent++;
  }
  decrease() {
    this.countTarget.textContent--;
  }
  dismiss() {
    this.headingTarget.textContent = "closed";
  }
}

Application.start().register("card", CardController);

const actions = {
  up: "click->card#increase",
  down: "click->card#decrease",
  close: "click->card#dismiss",
};
const html = cardHtml(
  (name) => `data-card-target="${name}"` + (actions[name] ? ` data-action="${actions[name]}"` : ""),
);
const makeCard = cardMaker("div", html);
contend((list) => {
  const card = makeCard();
  card.setAttribute("data-controller", "card");
  list.appendChild(card);
});

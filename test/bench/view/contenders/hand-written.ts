import { bound, cardHtml, cardMaker, contend } from "../work.js";

class CardKind0 {
  constructor(root) {
    this.headingKind0 = root.querySelector(".headingKind0");
    this.countKind0 = root.querySelector(".countKind0");
    this.upKind0 = root.querySelector(".upKind0");
    this.downKind0 = root.querySelector(".downKind0");
    this.closeKind0 = root.querySelector(".closeKind0");
    this.upKind0.addEventListener("click", () => this.increaseKind0());
    this.downKind0.addEventListener("click", () => this.decreaseKind0());
    this.closeKind0.addEventListener("click", () => this.dismissKind0());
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

const makeKind0 = cardMaker("div", cardHtml("Kind0"));
contend((list) => {
  const card = new CardKind0(list.appendChild(makeKind0()));
  bound(card.headingKind0, card.countKind0, card.upKind0, card.downKind0, card.closeKind0);
});

import { InjectView, OnClick, bind } from "beanwire/view";
import { bound, cardHtml, cardMaker, contend } from "../work.js";

export class CardKind0 {
  @InjectView(".headingKind0") headingKind0;
  @InjectView(".countKind0") countKind0;
  @InjectView(".upKind0") upKind0;
  @InjectView(".downKind0") downKind0;
  @InjectView(".closeKind0") closeKind0;

  @OnClick(".upKind0") increaseKind0() {
    this.countKind0.textContent++;
  }
  @OnClick(".downKind0") decreaseKind0() {
    this.countKind0.textContent--;
  }
  @OnClick(".closeKind0") dismissKind0() {
    this.headingKind0.textContent = "closed";
  }
}

const makeKind0 = cardMaker("div", cardHtml("Kind0"));
contend((list) => {
  const card = bind(new CardKind0(), list.appendChild(makeKind0()));
  bound(card.headingKind0, card.countKind0, card.upKind0, card.downKind0, card.closeKind0);
});

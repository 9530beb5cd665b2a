import { InjectView, OnClick, bind } from "beanwire/view";
import { bound, cardHtml, cardMaker, contend } from "../work.js";

export class Card {
  @InjectView(".heading") heading;
  @InjectView(".count") count;
  @InjectView(".up") up;
  @InjectView(".down") down;
  @InjectView(".close") close;

  @OnClick(".up") increase() {
    this.count.textContent++;
  }
  @OnClick(".down") decrease() {
    this.count.textContent--;
  }
  @OnClick(".close") dismiss() {
    this.heading.textContent = "closed";
  }
}

const makeCard = cardMaker("div", cardHtml());
contend((list) => bound(bind(new Card(), list.appendChild(makeCard()))));

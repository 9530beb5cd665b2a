import { bound, cardHtml, cardMaker, contend } from "../work.js";

class Card {
  constructor(root) {
    this.heading = root.querySelector(".heading");
    this.count = root.querySelector(".count");
    this.up = root.querySelector(".up");
    this.down = root.querySelector(".down");
    this.close = root.querySelector(".close");
    this.up.addEventListener("click", () => this.increase());
    this.down.addEventListener("click", () => this.decrease());
    this.close.addEventListener("click", () => this.dismiss());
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

import { InjectView, OnClick, bind, release } from "beanwire/view";
import { fails } from "../support/failure.js";
import { domTest } from "./pages.js";

domTest("#private members take views and events", "<button>0</button>", (t, { body, $ }) => {
  class Counter {
    @InjectView("button") #button;
    @OnClick("button") #count() {
      this.#button.textContent++;
    }
    get button() {
      return this.#button;
    }
  }
  const counter = bind(new Counter(), body);
  $("button").click();
  t.is(counter.button.textContent, "1");
  release(counter);
  t.is(counter.button, undefined);
});

domTest("a #private field cannot be live", "<p></p>", (t, { body }) => {
  class Screen {
    @InjectView("p", { live: true }) #text;
  }
  fails(t, () => bind(new Screen(), body), "INVALID_ANNOTATION", "Screen.#text", "live");
});

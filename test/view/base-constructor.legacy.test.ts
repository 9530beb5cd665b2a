import test from "ava";
import { InjectView, bind } from "beanwire/view";

test("a declared field keeps the view that a base class's constructor bound", (t) => {
  const view = {};
  class Screen {
    constructor() {
      bind(this, { find: () => view, findAll: () => [view] });
    }
  }
  class Main extends Screen {
    @InjectView("a") declare link;
  }
  t.is(new Main().link, view);
});

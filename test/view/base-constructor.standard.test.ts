import test from "ava";
import { PostConstruct } from "beanwire";
import { InjectView, InjectViews, bind, release } from "beanwire/view";

test("every kind of field keeps the view that a base class's constructor bound", (t) => {
  let view = { name: "first" };
  const seen = [];
  class Screen {
    constructor() {
      bind(this, { find: () => view, findAll: () => [view] });
    }
  }
  class Main extends Screen {
    @InjectView("a") plain;
    @InjectViews("a") withInitialValue = [];
    @InjectView("a") accessor auto;
    @InjectView("a") #hidden;
    @InjectView("a", { live: true }) live;
    derived = this.plain.name;
    @PostConstruct() start() {
      seen.push(this.plain.name);
    }
    names() {
      const views = [this.plain, this.withInitialValue?.[0], this.auto, this.#hidden, this.live];
      return views.map((one) => one?.name);
    }
  }
  const main = new Main();
  view = { name: "second" };
  t.deepEqual(main.names(), ["first", "first", "first", "first", "second"]);
  t.deepEqual([main.derived, seen], ["first", ["first"]]);
  release(main);
  t.deepEqual(main.names(), Array(5).fill(undefined));
});

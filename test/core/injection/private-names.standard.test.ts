import test from "ava";
import { Container, defineAnnotation } from "beanwire";

const Constant = defineAnnotation("Constant", {
  inject: { prepare: (point) => (host) => point.assign(host, point.members.value) },
});

test("#private fields, accessors, setters and methods are injected", (t) => {
  class Host {
    #calls = [];
    @Constant(1) #field;
    @Constant(2) accessor #stored;
    @Constant(3) set #size(size) {
      this.#calls.push(size);
    }
    @Constant(4) #setName(name) {
      this.#calls.push(name);
    }
    values() {
      return [this.#field, this.#stored, ...this.#calls];
    }
  }
  t.deepEqual(new Container().create(Host).values(), [1, 2, 3, 4]);
});

test("#private namesakes in a base and a subclass are both injected", (t) => {
  class Base {
    @Constant("base") #name;
    names() {
      return [this.#name];
    }
  }
  class Leaf extends Base {
    @Constant("leaf") #name;
    names() {
      return [...super.names(), this.#name];
    }
  }
  t.deepEqual(new Container().create(Leaf).names(), ["base", "leaf"]);
});

import test from "ava";
import { Override } from "beanwire";
import { fails } from "../../support/failure.js";

class Shape {
  static unit() {}
  get sides() {
    return 0;
  }
  area() {
    return 0;
  }
}
class Polygon extends Shape {}

test("@Override accepts a method or accessor of any base class", (t) => {
  class Square extends Polygon {
    @Override() get sides() {
      return 4;
    }
    @Override() area() {
      return 9;
    }
    @Override() toString() {
      return "square";
    }
  }
  const square = new Square();
  t.deepEqual([square.sides, square.area(), `${square}`], [4, 9, "square"]);
});

test("@Override fails for a name that no base class has, and suggests the nearest", (t) => {
  const construct = () => {
    class Square extends Polygon {
      @Override() aera() {}
    }
    return new Square();
  };
  fails(t, construct, "INVALID_ANNOTATION", "Square.aera", '"area"');
});

test("@Override is judged by the class that declares it, not by a subclass", (t) => {
  const construct = () => {
    class Root {
      @Override() area() {}
    }
    class Leaf extends Root {
      area() {}
    }
    return new Leaf();
  };
  fails(t, construct, "INVALID_ANNOTATION", "Root.area");
});

test("@Override checks a static method against the base's static members", (t) => {
  class Square extends Polygon {
    @Override() static unit() {
      return 1;
    }
  }
  t.is(Square.unit(), 1);
  const define = () => {
    class Circle extends Shape {
      @Override() static area() {}
    }
  };
  fails(t, define, "INVALID_ANNOTATION", "area", "@Override");
});

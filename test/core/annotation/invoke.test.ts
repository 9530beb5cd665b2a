import test from "ava";
import { defineAnnotation, invoke } from "beanwire";
import { fails } from "../../support/failure.js";

const Note = defineAnnotation("Note");
const Operands = defineAnnotation("Operands", { parameters: ["a", "b"], defaults: { b: 1 } });
const hidden = Symbol("hidden");

class Calculator {
  offset = 100;

  @Note()
  @Operands({ b: 2, a: 10 })
  subtract(a, b) {
    return this.offset + a - b;
  }

  @Operands({ a: 5 })
  private [hidden](...args) {
    return args;
  }

  @Operands({ a: 3, b: 4 })
  static multiply(a, b) {
    return a * b;
  }

  @Operands({ a: 0 })
  fail() {
    throw new RangeError("out of range");
  }

  @Note() clear() {}
}

test("invoke passes the members in the order of parameters, and returns the result", (t) => {
  t.is(invoke(new Calculator(), "subtract"), 108);
});

test("invoke passes defaults, and reaches a private method with a symbol key", (t) => {
  t.deepEqual(invoke(new Calculator(), hidden), [5, 1]);
});

test("invoke calls a static method on its class only", (t) => {
  t.is(invoke(Calculator, "multiply"), 12);
  fails(t, () => invoke(new Calculator(), "multiply"), "INVALID_ANNOTATION", "multiply");
});

test("invoke calls an override with the inherited members, or with its own", (t) => {
  class Inherits extends Calculator {
    subtract(...args) {
      return args;
    }
  }
  class Replaces extends Inherits {
    @Operands({ a: 7 })
    subtract(...args) {
      return args;
    }
  }
  t.deepEqual(invoke(new Inherits(), "subtract"), [10, 2]);
  t.deepEqual(invoke(new Replaces(), "subtract"), [7, 1]);
});

test("what the method throws reaches the caller as it is", (t) => {
  t.throws(() => invoke(new Calculator(), "fail"), { instanceOf: RangeError });
});

test("invoke refuses a method whose annotation has no parameters", (t) => {
  const call = () => invoke(new Calculator(), "clear");
  fails(t, call, "INVALID_ANNOTATION", "Calculator.clear", "parameters");
});

test("invoke suggests the method that a misspelt name is near to", (t) => {
  fails(t, () => invoke(new Calculator(), "substract"), "INVALID_ANNOTATION", '"subtract"');
});

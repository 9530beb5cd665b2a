import test from "ava";
import { Bean, Container, Inject, defineValue } from "beanwire";
import { fails } from "../support/failure.js";

const InjectPerson = defineValue<{ username: string }>("InjectPerson");

test("a member whose type names no class is UNKNOWN_TYPE, with the ways out", (t) => {
  class ByValue {
    @InjectPerson({ username: "ada" }) person: any;
  }
  class ByToken {
    @Inject() person: any;
  }
  @Bean()
  class ByConstructor {
    constructor(person: any) {}
  }
  const resolve = (type) => () => new Container().resolve(type);
  fails(t, resolve(ByValue), "UNKNOWN_TYPE", "ByValue.person", "{ type }", "binder");
  fails(
    t,
    resolve(ByToken),
    "UNKNOWN_TYPE",
    "ByToken.person",
    "@Inject(Type)",
    "emitDecoratorMetadata",
  );
  fails(t, resolve(ByConstructor), "UNKNOWN_TYPE", "ByConstructor(#0)", "args");
});

import test from "ava";
import { Container, defineValue, ref, setting } from "beanwire";
import { testContainer } from "beanwire/testing";
import { warningsOf } from "../core/annotation/warnings.js";

class Person {
  name = "";
}
const InjectPerson = defineValue("InjectPerson", { type: Person });

test("a useValue that only describes a value is warned of once, and handed out as it is", (t) => {
  const app = new Container();
  const useValue = InjectPerson({ name: "ada" });
  const warnings = warningsOf(() => {
    app.register("admin", { useValue }).register("admin", { useValue });
    testContainer(app).override("guest", { useValue });
    app.register("port", { useValue: setting("port", 80) });
    app.register("person", { useValue: ref(Person) });
  });
  t.deepEqual(
    warnings.map((warning) => /"(\w+)" only describes a value. Write (\w+)/.exec(warning).slice(1)),
    [
      ["admin", "useBean"],
      ["guest", "useBean"],
      ["port", "useFactory"],
      ["person", "useFactory"],
    ],
  );
  t.is(app.resolve("admin"), useValue);
});

test("what the warning advises gives the value, and other functions are values", (t) => {
  const app = new Container();
  const warnings = warningsOf(() => {
    app.register("admin", { useBean: InjectPerson({ name: "ada" }) });
    app.register("port", { useFactory: (value) => value, args: [setting("port", 80)] });
    app.register("person", { useFactory: (value) => value, args: [ref(Person)] });
    for (const useValue of [InjectPerson, Person, () => {}]) app.register("other", { useValue });
  });
  t.deepEqual(warnings, []);
  t.deepEqual([app.resolve("admin").name, app.resolve("port")], ["ada", 80]);
  t.true(app.resolve("person") instanceof Person);
});

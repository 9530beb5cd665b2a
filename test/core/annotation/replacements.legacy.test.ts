// Decorators are applied by hand here, as esbuild and Babel do it, or through `Reflect.decorate`.
import test from "ava";
import { Bean, Container, defineAnnotation } from "beanwire";
import { warningsOf } from "./warnings.js";

// A minifier would change the names that these tests are about.
// eslint-disable-next-line no-new-func
const classFrom = (source, base?) => new Function("type", "Timer", `return ${source}`)(base, base);
const { decorate } = Reflect as any;

function beanClass() {
  const type = classFrom("class Timer {}");
  Bean()(type);
  return type;
}

for (const source of ["class Logged extends type {}", "class extends type {}"]) {
  test.serial(`an unseen "${source}" is warned about once, as it has no @Bean`, (t) => {
    const type = classFrom(source, beanClass());
    const container = new Container();
    const warnings = warningsOf(() => t.not(container.resolve(type), container.resolve(type)));
    t.is(warnings.length, 1);
    t.regex(warnings[0], /extends Timer, and does not have its @Bean.*above that decorator/);
  });
}

test.serial("a subclass that names its base is not warned about", (t) => {
  const type = classFrom("class Fake extends Timer {}", beanClass());
  t.deepEqual(
    warningsOf(() => new Container().resolve(type)),
    [],
  );
});

test("a decorator can register the replacement that the one below it made", (t) => {
  const container = new Container();
  const registered = (type) => void container.register(type);
  const logged = (type) => class Logged extends type {};
  const type = decorate([registered, logged, Bean({ as: "timer" })], class {});
  t.true(container.resolve("timer") instanceof type);
});

test("Reflect.decorate still serves members, and refuses what it refused", (t) => {
  const fixed = (target, name, descriptor) => ({ ...descriptor, writable: false });
  t.deepEqual(decorate([fixed], {}, "size", { value: 1 }), { value: 1, writable: false });
  t.throws(() => decorate([() => 1], class {}), { instanceOf: TypeError });
});

test("a replacement takes over a user's annotation on the class, which runs once", (t) => {
  for (const inherited of [false, true]) {
    let runs = 0;
    const inject = { prepare: () => () => void runs++ };
    const Counted = defineAnnotation("Counted", { inherited, inject });
    const logged = (type) => class Logged extends type {};
    new Container().create(decorate([logged, logged, Counted()], class {}));
    t.is(runs, 1);
  }
});

// Decorators are applied by hand here, as esbuild and Babel do it, or through `Reflect.decorate`.
import test from "ava";
import { Bean, Container, defineAnnotation } from "beanwire";

// A minifier would change the names that these tests are about.
// eslint-disable-next-line no-new-func
const classFrom = (source, base?) => new Function("type", "Timer", `return ${source}`)(base, base);
const { decorate } = Reflect as any;

function beanClass() {
  const type = classFrom("class Timer {}");
  Bean()(type);
  return type;
}

test("a subclass that was made unseen has no @Bean", (t) => {
  const type = classFrom("class Logged extends type {}", beanClass());
  const container = new Container();
  t.not(container.resolve(type), container.resolve(type));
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

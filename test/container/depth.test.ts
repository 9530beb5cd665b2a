import test from "ava";
import { Container, Inject } from "beanwire";
import { fails } from "../support/failure.js";

const links = {
  fields(next) {
    class Link {
      @Inject(next) next: unknown;
    }
    return { useClass: Link };
  },
  factories: (next) => ({ useFactory: (c) => ({ next: c.resolve(next) }) }),
};

function chain(length, link, scope) {
  const container = new Container().register(`${length}`, { useValue: null });
  for (let at = 0; at < length; at++) container.register(`${at}`, { ...link(`${at + 1}`), scope });
  return container;
}

function lengthOf(bean) {
  let length = 0;
  for (; bean; bean = bean.next) length++;
  return length;
}

for (const [name, link] of Object.entries(links)) {
  for (const scope of ["transient", "singleton", "scoped"]) {
    test(`a chain of ${scope} ${name} resolves up to 1,024 deep, and no deeper`, (t) => {
      const container = chain(1024, link, scope);
      for (const c of [container, container, container.createScope(), container.createScope()]) {
        t.is(lengthOf(c.resolve("0")), 1024);
      }
      fails(t, () => chain(1025, link, scope).resolve("0"), "LIMIT_EXCEEDED", "1024");
    });
  }
}

test("start builds a chain of singletons of any length, from the bottom", async (t) => {
  const container = chain(5000, links.fields, "singleton");
  await container.start();
  t.is(lengthOf(container.resolve("0")), 5000);
});

test("factories that fill the stack first get LIMIT_EXCEEDED too, and leave nothing pending", (t) => {
  const padded = (frames, action) => (frames ? [padded(frames - 1, action)][0] : action());
  let frames = 100;
  const heavy = (next) => ({
    useFactory: (c) => padded(frames, () => ({ next: c.resolve(next) })),
  });
  const container = chain(900, heavy, "singleton");
  fails(t, () => container.resolve("0"), "LIMIT_EXCEEDED");
  frames = 0;
  t.is(lengthOf(container.resolve("0")), 900);
});

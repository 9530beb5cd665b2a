// @own-process: it watches the heap.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import test from "ava";
import { Bean, Container, Inject } from "beanwire";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

class Clock {}
class Mailer {}

/** Applies the decorator with a context of its own, which `watch` sees first. */
function watched(decorator, watch): any {
  return (value, context) => {
    const own = { ...context };
    watch(own);
    return decorator(value, own);
  };
}

test("@Bean and any number of @Inject add one initializer to a class", (t) => {
  let initializers = 0;
  function count(context) {
    const { addInitializer } = context;
    context.addInitializer = (initializer) => {
      initializers++;
      addInitializer(initializer);
    };
  }
  @watched(Bean(), count)
  class Reminder {
    @watched(Inject(Clock), count) clock;
    @watched(Inject(Mailer), count) mailer;
    @watched(Inject(Clock), count) otherClock;
  }
  t.true(new Container().resolve(Reminder).mailer instanceof Mailer);
  t.is(initializers, 1);
});

test("@Bean and @Inject keep no decorator context, even before the class is used", async (t) => {
  const contexts: WeakRef<object>[] = [];
  const note = (context) => contexts.push(new WeakRef(context));
  @watched(Bean(), note)
  class Reminder {
    @watched(Inject(Clock), note) clock;
    @watched(Inject(Mailer), note) mailer;
  }
  // A WeakRef holds its target until the current job ends.
  await new Promise(setImmediate);
  collect();
  t.deepEqual(
    contexts.map((context) => context.deref()),
    [undefined, undefined, undefined],
  );
  t.true(new Container().resolve(Reminder).clock instanceof Clock);
});

// The work of interceptors and of `annotatedWith`.
import assert from "node:assert/strict";
import { timePerOperation } from "./timing.js";

const CAPACITY = 100_000;

class Meter {
  calls = 0;
}

function serviceClass() {
  return class Service {
    total = 0;
    add(amount) {
      return (this.total += amount);
    }
  };
}

/** Each gives a service whose calls are counted on the meter. */
const counting = {
  async beanwire(meter) {
    const { Container, defineInterceptor } = await import("beanwire");
    const Counted = defineInterceptor("Counted", {
      args: [Meter],
      around({ proceed }, meter) {
        meter.calls++;
        return proceed();
      },
    });
    const Service = serviceClass();
    const { prototype } = Service;
    const descriptor = Object.getOwnPropertyDescriptor(prototype, "add");
    Object.defineProperty(prototype, "add", Counted()(prototype, "add", descriptor));
    return new Container().register(Meter, { useValue: meter }).resolve(Service);
  },

  // As an interceptor is, this is written once for any class.
  proxy: (meter) =>
    new Proxy(new (serviceClass())(), {
      get(target, name) {
        const member = target[name];
        if (typeof member !== "function") return member;
        return (...args) => {
          meter.calls++;
          return member.apply(target, args);
        };
      },
    }),

  // This knows its class, and hands out a hand-written wrapper of the one method.
  "tailored-proxy"(meter) {
    const service = new (serviceClass())();
    function add(...args) {
      meter.calls++;
      return service.add(...args);
    }
    return new Proxy(service, { get: (target, name) => (name === "add" ? add : target[name]) });
  },

  "hand-written"(meter) {
    const inner = new (serviceClass())();
    return {
      add(amount) {
        meter.calls++;
        return inner.add(amount);
      },
    };
  },
};

/** The time of one call of a method whose calls are counted. */
export async function interceptedCallTime({ contender, observe }) {
  const meter = new Meter();
  // As in an application, the code has seen more than one class before the one that is timed.
  for (let other = 0; other < 10; other++) {
    const service = await counting[contender](new Meter());
    for (let call = 0; call < 1000; call++) service.add(1);
  }
  const service = await counting[contender](meter);
  let [expected, total] = [0, 0];
  function run(size) {
    for (let index = 0; index < size; index++) total = service.add(1);
  }
  function check(size) {
    expected += size;
    assert.deepEqual([meter.calls, total], [expected, expected]);
  }
  return timePerOperation({ run, check, capacity: CAPACITY }, observe);
}

/** A shape for `growthTime`: finds and builds the tenth of the registered beans that have a route. */
export function routesAmongBeans(beanwire, size) {
  const { Bean, Container, Inject, annotatedWith, defineAnnotation } = beanwire;
  const Route = defineAnnotation("Route");
  const types = Array.from({ length: size }, (_, index) => {
    const type = serviceClass();
    const descriptor = Object.getOwnPropertyDescriptor(type.prototype, "add");
    if (index % 10 === 0) Route(index)(type.prototype, "add", descriptor);
    Bean()(type);
    return type;
  });
  class Router {}
  Inject(annotatedWith(Route))(Router.prototype, "routes");
  const container = new Container();
  for (const type of types) container.register(type);
  return {
    run: async () => container.resolve(Router).routes,
    check({ value: routes, reason }) {
      assert.ifError(reason);
      assert.equal(routes.length, size / 10);
      assert.ok(routes.every(({ bean, members }) => bean instanceof types[members.value]));
    },
  };
}

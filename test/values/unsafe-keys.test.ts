import test from "ava";
import { Container, Value, defineValue, fromSettings, setting } from "beanwire";

class Service {
  options = {};
}
const InjectService = defineValue("InjectService", { type: Service });

test("__proto__ and constructor are not written from settings either", (t) => {
  const json = '{ "__proto__": { "x": 1 }, "constructor": { "prototype": { "x": 1 } }, "a": "b" }';
  class Host {
    @Value("service.options") whole;
    @InjectService(fromSettings("service")) filled;
    @InjectService({ options: setting("service.options") }) named;
  }
  const sources = [
    { service: { options: JSON.parse(json) } },
    { "service.options.__proto__.x": "y", "service.options.a": "b" },
  ];
  for (const settings of sources) {
    const { whole, filled, named } = new Container({ settings }).resolve(Host);
    for (const options of [whole, filled.options, named.options]) {
      t.deepEqual(options, { a: "b" });
      t.false("x" in options);
    }
  }
});

// Work whose cost must not depend on how much else there is.
import assert from "node:assert/strict";
import { meanTime, timePerOperation } from "./timing.js";

/** The time to register and resolve one more disposable singleton, beside `count` others. */
export async function addingTime({ observe }, count) {
  const { Container } = await import("beanwire");
  const added = 100;
  const provider = { useFactory: () => ({ dispose() {} }), scope: "singleton" };
  let container, beans;
  function beforeEach() {
    container = new Container();
    for (let index = 0; index < count; index++) container.register(`old${index}`, provider);
    beans = [];
    globalThis.gc();
  }
  function run() {
    for (let index = 0; index < added; index++) {
      beans.push(container.register(`new${index}`, provider).resolve(`new${index}`));
    }
  }
  const afterEach = () => assert.equal(new Set(beans).size, added);
  return (await observe(() => meanTime(run, { iterations: 40, beforeEach, afterEach }))) / added;
}

/** The time to resolve a transient whose setting is none of `count` environment variables. */
export async function settingTime({ observe }, count) {
  const { Container, Value } = await import("beanwire");
  for (let index = 0; index < count; index++) process.env[`SERVICE_${index}_PORT`] = "80";
  class Handler {}
  Value("db.port", { type: Number })(Handler.prototype, "port");
  const container = new Container({ settings: [{ db: { port: 5432 } }, process.env] });
  let sum = 0;
  function run(size) {
    sum = 0;
    for (let index = 0; index < size; index++) sum += container.resolve(Handler).port;
  }
  const check = (size) => assert.equal(sum, size * 5432);
  return timePerOperation({ run, check, capacity: 1024 }, observe);
}

// A container for a model, whose beans write down all that happens to them.
import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import { Bean, Container, Inject, PostConstruct, PreDestroy, defineAnnotation } from "beanwire";
import { reached } from "./model.js";

export const caller = new AsyncLocalStorage();

export async function turns(count) {
  for (let turn = 0; turn < count; turn++) await undefined;
}

class Part {
  /** The beans that it was given, by any route. */
  given = [];
  isReady = false;
  cleanups = 0;

  constructor(world, id, given = []) {
    Object.assign(this, { world, id, model: world.model.beans[id], caller: caller.getStore() });
    this.given.push(...given);
    world.made.push(this);
    this.note("new");
  }

  note(event) {
    this.world.log.push(`${event} ${this.id}`);
    if (event !== "clean" && caller.getStore() !== this.caller) {
      this.world.problems.push(`${event} ${this.id} ran for another caller than its constructor`);
    }
  }

  failIfDue() {
    const { model } = this.world;
    if (this.id !== model.failing) return;
    if (model.failsOnce) model.failing = null;
    throw new Error("failing");
  }

  /** Becomes ready, after the model's delay. */
  finish() {
    const { world, id, model } = this;
    const end = () => {
      if (this.given.some(({ cleanups }) => cleanups)) world.lostInUse.push(id);
      this.failIfDue();
      this.isReady = true;
      return this;
    };
    return model.delay && world.isAsync ? turns(model.delay).then(end) : end();
  }

  clean() {
    this.note("clean");
    this.cleanups++;
    this.startedAt = this.world.clock++;
    const end = () => void (this.endedAt = this.world.clock++);
    return this.model.delay && this.world.isAsync ? turns(this.model.delay).then(end) : end();
  }
}

/** Makes a plain class ready, in a step that cannot be async. */
const Ready = defineAnnotation("Ready", {
  inject: { phase: "destroy", prepare: () => (host) => void (host.isReady = true) },
});

function classFor(world, id) {
  const { kind, scope, args, fields, lazy } = world.model.beans[id];
  class Node extends Part {
    constructor(...given) {
      super(world, id, given);
      if (kind === "plain") this.failIfDue();
    }
    init() {
      this.note("init");
      const isWired = (bean) =>
        bean.given.length >= bean.model.args.length + bean.model.fields.length;
      if (![...reached(this, (bean) => bean.given)].every(isWired)) {
        world.problems.push(`${id} was initialised with a bean that is not wired`);
      }
      return this.finish();
    }
    readLazy() {
      if (lazy.length > 0) this.given.push(this.later);
    }
    close() {
      return this.clean();
    }
  }
  const decorate = (decorator, name) =>
    decorator(Node.prototype, name, Object.getOwnPropertyDescriptor(Node.prototype, name));
  function take(bean) {
    this.note("set");
    this.given.push(bean);
  }
  // A field has a step of its own kind. A setter on the prototype shows when it is written.
  const byField = id % 2 === 0;
  for (const [at, other] of fields.entries()) {
    const name = `member${at}`;
    Object.defineProperty(Node.prototype, name, byField ? { set: take } : { value: take });
    if (byField) Inject(`${other}`)(Node.prototype, name);
    else decorate(Inject(`${other}`), name);
  }
  for (const other of lazy) decorate(Inject(`${other}`, { lazy: true }), "later");
  decorate(kind === "plain" ? Ready() : PostConstruct(), "init");
  decorate(PreDestroy(), "close");
  Bean({ scope, args: args.map(String) })(Node);
  return Node;
}

function providerFor(world, id) {
  const { kind, scope, args, asks } = world.model.beans[id];
  const dispose = scope === "transient" ? undefined : (bean) => bean.clean();
  const make = (...given) => new Part(world, id, given).finish();
  const resolveEach = async (container) => {
    const given = [];
    for (const other of args) given.push(await container.resolveAsync(`${other}`));
    return make(...given);
  };
  const useFactory = (container) =>
    world.isAsync && world.model.beans[id].delay
      ? resolveEach(container)
      : make(...args.map((other) => container.resolve(`${other}`)));
  const keepPromises = (container) => {
    for (const other of asks) {
      world.kept.push(container.resolveAsync(`${other}`).catch((error) => error));
    }
    return Object.assign(new Part(world, id), { isReady: true });
  };
  if (kind === "keeper") return { useFactory: keepPromises, scope, dispose };
  if (kind === "class" || kind === "plain") return { useClass: classFor(world, id) };
  if (kind === "factory") return { useFactory, scope, dispose };
  if (kind === "declared") return { useFactory: make, args: args.map(String), scope, dispose };
  if (kind === "alias") return { useToken: `${args[0]}` };
  return kind === "value" ? valueFor(world, id) : { fromScope: true };
}

function valueFor(world, id) {
  const useValue = Object.assign(new Part(world, id), { isReady: true });
  return { useValue, dispose: (bean) => bean.clean() };
}

export function buildWorld(model, isAsync) {
  const world = {
    model,
    isAsync,
    clock: 0,
    made: [],
    log: [],
    problems: [],
    reported: [],
    kept: [],
    lostInUse: [],
  };
  world.root = new Container({ onError: (error) => world.reported.push(error) });
  for (const id of model.beans.keys()) world.root.register(`${id}`, providerFor(world, id));
  /** Gives the container its own value for each `request`. */
  world.supply = (container) => {
    for (const [id, { kind }] of model.beans.entries()) {
      if (kind === "request") container.register(`${id}`, valueFor(world, id));
    }
    return container;
  };
  return world;
}

const isKept = ({ model }) => model.scope !== "transient";

/** The bean with the transients that were made for it. */
export function withTransients(bean) {
  return [bean, ...reached(bean, ({ given }) => given.filter((other) => !isKept(other)))];
}

/** Once all is disposed: each ready bean was cleaned up once, after all that held it. */
export function checkCleanups({ made, problems }) {
  assert.deepEqual(problems, []);
  const held = (bean) => reached(bean, ({ given }) => given);
  for (const bean of made) {
    const due = Number(bean.isReady);
    if (!isKept(bean)) assert.ok(bean.cleanups <= due, `${bean.id} was released needlessly`);
    else assert.equal(bean.cleanups, due, `the clean-ups of ${bean.id}`);
    for (const other of bean.cleanups ? held(bean) : []) {
      if (!other.cleanups || held(other).has(bean)) continue;
      assert.ok(bean.endedAt < other.startedAt, `${other.id} went before its holder ${bean.id}`);
    }
  }
}

// Random graphs, checked against a simple model. Decorators are applied by hand, as tsc would.
import test from "ava";
import { Bean, Container, Inject, PostConstruct, PreDestroy } from "beanwire";
import fc from "fast-check";

const graphs = fc.integer({ min: 1, max: 7 }).chain((size) =>
  fc.record({
    beans: fc.array(
      fc.record({
        scope: fc.constantFrom("singleton", "singleton", "scoped", "transient"),
        args: fc.array(fc.nat(size - 1), { maxLength: 1 }).map((all) => all.filter((n) => n % 2)),
        fields: fc.array(fc.nat(size - 1), { maxLength: 2 }),
        delay: fc.constantFrom(0, 0, 1, 3),
      }),
      { minLength: size, maxLength: size },
    ),
    failing: fc.option(fc.nat(size - 1), { freq: 2 }),
    entries: fc.array(fc.nat(size - 1), { minLength: 1, maxLength: 4 }),
  }),
);

function check(t, property) {
  return t.notThrowsAsync(fc.assert(fc.asyncProperty(graphs, property), { seed: 7, numRuns: 250 }));
}

function assert(condition, message) {
  if (!condition) throw new Error(message);
}

/** What can be reached from `start` in one step or more. */
function reached(start, next) {
  const found = new Set(next(start));
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}

/** The codes that building the bean may fail with. None, if it must succeed. */
function expectedCodes({ beans, failing }, entry) {
  const needs = (n) => [...beans[n].args, ...beans[n].fields];
  const ofTransients = (n) => (beans[n].scope === "transient" ? needs(n) : []);
  const codes = new Set();
  for (const n of [entry, ...reached(entry, needs)]) {
    const kept = needs(n).flatMap((other) => [other, ...reached(other, ofTransients)]);
    if (reached(n, (at) => beans[at].args).has(n)) codes.add("CIRCULAR_DEPENDENCY");
    if (reached(n, ofTransients).has(n)) codes.add("CIRCULAR_DEPENDENCY");
    if (n === failing) codes.add("INJECTION_FAILED");
    if (beans[n].scope === "singleton" && kept.some((other) => beans[other].scope === "scoped")) {
      codes.add("SCOPE_MISMATCH");
    }
  }
  return codes;
}

function buildWorld(model) {
  const world = { root: new Container(), disposed: [], problems: [] };
  model.beans.forEach(({ scope, args, fields, delay }, id) => {
    class Node {
      id = id;
      constructor(...given) {
        this.args = given;
      }
      parts() {
        return [...this.args, ...fields.map((_, at) => this[at])];
      }
      finish() {
        if (id === model.failing) throw new Error("failing");
        this.ready = true;
      }
      init() {
        const all = [...reached(this, (bean) => bean?.parts() ?? [])];
        if (all.includes(undefined)) world.problems.push(`${id} saw a bean that was not wired`);
        let later = delay ? Promise.resolve() : undefined;
        for (let turn = 1; turn < delay; turn++) later = later.then(() => {});
        return later ? later.then(() => this.finish()) : this.finish();
      }
      close() {
        world.disposed.push(this);
      }
    }
    const decorate = (decorator, name) =>
      decorator(Node.prototype, name, Object.getOwnPropertyDescriptor(Node.prototype, name));
    fields.forEach((other, at) => decorate(Inject(`${other}`), `${at}`));
    decorate(PostConstruct(), "init");
    if (scope !== "transient") decorate(PreDestroy(), "close");
    Bean({ scope, args: args.map(String) })(Node);
    world.root.register(`${id}`, { useClass: Node });
  });
  return world;
}

const withParts = (bean) => [bean, ...reached(bean, (at) => at.parts())];

/** Resolves all entries at once, compares each with the model, and returns the beans seen. */
async function resolveEntries(model, scope) {
  const seen = await Promise.all(
    model.entries.map((entry) => {
      const codes = expectedCodes(model, entry);
      const onBean = (bean) => {
        assert(codes.size === 0, `${entry} should have failed with ${[...codes]}`);
        assert(
          withParts(bean).every(({ ready }) => ready),
          `${entry} holds a half-built bean`,
        );
        return withParts(bean);
      };
      const onError = (error) => (assert(codes.has(error.code), error.message), []);
      return scope.resolveAsync(`${entry}`).then(onBean, onError);
    }),
  );
  return seen.flat();
}

function checkOneInstanceEach(model, beans, scope) {
  const lasting = [...new Set(beans)].filter(({ id }) => model.beans[id].scope === scope);
  assert(new Set(lasting.map(({ id }) => id)).size === lasting.length, `two of one ${scope} bean`);
}

function checkDisposal(model, { disposed, problems }, seen) {
  assert(problems.length === 0, problems.join());
  assert(new Set(disposed).size === disposed.length, "a bean was disposed twice");
  for (const bean of seen.filter(({ id }) => model.beans[id].scope !== "transient")) {
    assert(disposed.includes(bean), `${bean.id} was not disposed`);
    for (const part of withParts(bean).filter((other) => !withParts(other).includes(bean))) {
      const early = disposed.includes(part) && disposed.indexOf(part) < disposed.indexOf(bean);
      assert(!early, `${part.id} was disposed before ${bean.id}, which needs it`);
    }
  }
}

test("resolving, failing, trying again and disposing agree with the model", (t) =>
  check(t, async (given) => {
    const model = { ...given };
    const world = buildWorld(model);
    const scopes = [1, 2, 3].map(() => world.root.createScope());
    const rounds = await Promise.all(scopes.map((scope) => resolveEntries(model, scope)));
    model.failing = null;
    for (const [at, scope] of scopes.entries()) {
      rounds[at].push(...(await resolveEntries(model, scope)));
      checkOneInstanceEach(model, rounds[at], "scoped");
    }
    checkOneInstanceEach(model, rounds.flat(), "singleton");
    assert(!rounds.flat().some((bean) => world.disposed.includes(bean)), "a live bean is disposed");
    await world.root.dispose();
    checkDisposal(model, world, rounds.flat());
  }));

test("resolve, step by step and through links, agrees with the model", (t) =>
  check(t, async (given) => {
    const model = { ...given, beans: given.beans.map((bean) => ({ ...bean, delay: 0 })) };
    const world = buildWorld(model);
    const seen = [];
    for (let round = 0; round < 4; round++) {
      const scope = world.root.createScope();
      const resolveAsync = async (name) => scope.resolve(name);
      const beans = await resolveEntries(model, { resolveAsync });
      checkOneInstanceEach(model, beans, "scoped");
      seen.push(...beans);
      model.failing = null;
    }
    checkOneInstanceEach(model, seen, "singleton");
    await world.root.dispose();
    checkDisposal(model, world, seen);
  }));

test("validate finds what the model does, and a failed start leaves nothing", (t) =>
  check(t, async (model) => {
    const world = buildWorld(model);
    const codesFrom = (given, ids) => ids.flatMap((id) => [...expectedCodes(given, id)]);
    const ids = [...model.beans.keys()];
    const invalid = new Set(codesFrom({ ...model, failing: null }, ids));
    const singletons = ids.filter((id) => model.beans[id].scope === "singleton");
    const error = await world.root.start().catch((thrown) => thrown);
    const reported = new Set(error?.errors.map(({ code }) => code));
    assert([...reported].sort().join() === [...invalid].sort().join(), error?.message);
    assert(
      !!error === (invalid.size > 0 || codesFrom(model, singletons).length > 0),
      "wrong outcome",
    );
    const seen = error ? [] : singletons.flatMap((id) => withParts(world.root.resolve(`${id}`)));
    const disposedByStart = world.disposed.length;
    await world.root.dispose();
    assert(!error || world.disposed.length === disposedByStart, "start left a bean behind");
    checkDisposal(model, world, seen);
  }));

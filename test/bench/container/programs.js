// The classes that the contenders wire, as data. Each contender writes them in its own style.

/**
 * `key` names the bean as a member, a parameter or a string token. `needs` are other beans.
 * A factory function makes it if `byFactory` is set.
 * `takesRequest` adds the request's value to them. `describes` is a `{ type, members }` to build.
 */
function bean(name, { scope = "transient", needs = [], ...rest } = {}) {
  return { name, key: name[0].toLowerCase() + name.slice(1), scope, needs, ...rest };
}

const range = (length, make) => Array.from({ length }, (_, index) => make(index));

function tree(name, [width = 0, ...below]) {
  return bean(name, { needs: range(width, (index) => tree(`${name}${index}`, below)) });
}

/** The root and one leaf take the request's value. */
function requestTree(name, widths) {
  const root = tree(name, widths);
  let leaf = root;
  for (; leaf.needs.length > 0; leaf = leaf.needs.at(-1)) leaf.perRequest = true;
  root.takesRequest = leaf.takesRequest = leaf.perRequest = true;
  return root;
}

/** A handler and the two beans below it, of which each scope has its own. */
function scopedChain(takesRequest) {
  const scoped = (name, rest) => bean(name, { scope: "scoped", perRequest: true, ...rest });
  const session = scoped("Session", { takesRequest });
  return scoped("Handler", { needs: [scoped("Repository", { needs: [session] })] });
}

function host(name, suffix = "") {
  const members = {
    [`username${suffix}`]: "ada",
    [`email${suffix}`]: "ada@example.test",
    [`active${suffix}`]: true,
    [`logins${suffix}`]: 7,
    [`age${suffix}`]: 36,
  };
  return bean(name, { describes: { type: `Person${suffix}`, members } });
}

/** Its bean's members are converted, so `expected` says what the bean then holds. */
function convertingHost(name) {
  const born = "1815-12-10";
  const address = { city: "London", zip: "W1" };
  const members = { username: " ada ", age: 36, born, address };
  const expected = { username: "ada", age: 36, born: Date.parse(born), address };
  return bean(name, { describes: { type: "Customer", members, expected } });
}

/** Singletons of which each needs up to two earlier ones, so that the graph is wide and shallow. */
export function services(name, count) {
  const beans = [];
  for (let index = 0; index < count; index++) {
    const earlier = index === 0 ? [] : new Set([Math.floor(index / 2), Math.floor(index / 3)]);
    const needs = [...earlier].map((position) => beans[position]);
    beans.push(bean(`${name}${index}`, { scope: "singleton", needs }));
  }
  return beans;
}

/** Asks for field injection, from the contenders that have it as a style of its own. */
function byFields(root) {
  return { ...root, byFields: true, needs: root.needs.map(byFields) };
}

const markByFields = (one) => Object.assign(one, { byFields: true });

const SHAPES = [
  [3, 3],
  [2, 2, 2],
  [4, 2],
  [1, 5],
];

function warmUp() {
  const trees = SHAPES.flatMap((widths, index) => [
    tree(`Tree${index}x`, widths),
    byFields(tree(`FieldTree${index}x`, widths)),
    requestTree(`RequestTree${index}x`, widths),
  ]);
  const hosts = range(12, (index) => host(`Host${index}`, index));
  return [...trees, ...services("Shared", 16), ...hosts];
}

/** Each gives the beans that a workload resolves. */
const roots = {
  "warm-up": warmUp,
  singletons: () => services("Service", 16),
  graph: () => [tree("Part", [3, 3])],
  "field-graph": () => [byFields(tree("Part", [3, 3]))],
  bean: () => [host("Host")],
  "converted-bean": () => [convertingHost("Host")],
  request: () => [requestTree("Handler", [3, 3])],
  scoped: () => [scopedChain(false)],
  "scoped-request": () => [scopedChain(true)],
  factory: () => [bean("Job", { byFactory: true, needs: services("Service", 1) })],
  application: () => services("Service", 1000),
  "field-application": () => services("Service", 1000).map(markByFields),
  "small-application": () => services("Service", 100),
  "small-field-application": () => services("Service", 100).map(markByFields),
};

/** The program's roots, and all its beans with each after those that it needs. */
export function programOf(name, { accepts = (bean) => !bean.describes }) {
  const usable = roots[name]().filter(accepts);
  const beans = new Set();
  function add(bean) {
    if (beans.has(bean)) return;
    bean.needs.forEach(add);
    beans.add(bean);
  }
  usable.forEach(add);
  return { roots: usable, beans: [...beans] };
}

/** Singleton classes that are registered and never asked for. */
export function bystanders(count) {
  const beans = range(count, (index) => bean(`Bystander${index}`, { scope: "singleton" }));
  return { beans, classes: Object.fromEntries(beans.map(({ name }) => [name, class {}])) };
}

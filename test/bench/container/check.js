/**
 * Returns a function that throws unless `found` is the bean, wired in full. It also takes the
 * request's value, and the result before this one, with which no transient may be shared.
 * It allocates nothing, so it leaves no garbage for the timed code to collect.
 */
export function checkerFor(bean, classes) {
  const { name, scope, needs, takesRequest, describes } = bean;
  const type = classes[name];
  const keys = needs.map(({ key }) => key);
  const below = needs.map((need) =>
    need.scope === "singleton" ? singletonChecker(need, classes) : checkerFor(need, classes),
  );
  const checkPerson = describes && describedChecker(describes, classes);
  return (found, previous, request) => {
    if (!(found instanceof type)) fail(name, "is missing, or of another class");
    if (scope !== "singleton" && found === previous) fail(name, "was handed out twice");
    if (takesRequest && found.request !== request) fail(name, "lacks its request's value");
    checkPerson?.(found.person, previous?.person);
    for (let index = 0; index < keys.length; index++) {
      below[index](found[keys[index]], previous?.[keys[index]], request);
    }
  };
}

const singletonCheckers = new WeakMap();

/** The first object to be seen is checked in full, and every later one must be the same. */
export function singletonChecker(bean, classes) {
  if (singletonCheckers.has(bean)) return singletonCheckers.get(bean);
  const checkFirst = checkerFor(bean, classes);
  let first;
  function check(found) {
    if (first === undefined) checkFirst((first = found));
    else if (found !== first) fail(bean.name, "was built twice");
  }
  singletonCheckers.set(bean, check);
  return check;
}

function convertedChecker({ type, expected }, classes) {
  return (found, previous) => {
    if (!(found instanceof classes[type])) fail(type, "is missing, or of another class");
    const { username, age, born, address } = found;
    if (!(address instanceof classes.Address)) fail(type, "has no Address");
    if (born === previous?.born || address === previous?.address) fail(type, "shares a member");
    const isRight =
      username === expected.username &&
      age === expected.age &&
      born.getTime() === expected.born &&
      address.city === expected.address.city &&
      address.zip === expected.address.zip;
    if (!isRight) fail(type, "has a wrong member");
  };
}

function describedChecker({ type, members, expected }, classes) {
  if (expected) return convertedChecker({ type, expected }, classes);
  const Type = classes[type];
  const names = Object.keys(members);
  return (found, previous) => {
    if (!(found instanceof Type)) fail(type, "is missing, or of another class");
    if (found === previous) fail(type, "was handed out twice");
    for (const name of names) if (found[name] !== members[name]) fail(type, `has a wrong ${name}`);
  };
}

function fail(name, problem) {
  throw new Error(`Wrong result: ${name} ${problem}.`);
}

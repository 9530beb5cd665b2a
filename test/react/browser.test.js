/* global Boundary, Container, ContainerProvider, React, ScopeProvider, alive, container, h, hydrate,
   inApp, made, make, render, renderTree, scoped, show, shows, sleep, suspense, until, useBean */
import { join } from "node:path";
import test from "ava";
import { browserTests, bundle, serve } from "../support/browser.js";

// React's development build, in which StrictMode renders and runs effects twice.
const site = await serve({
  "/": '<link rel="icon" href="data:,"><main></main><script type="module" src="/page.js"></script>',
  "/page.js": await bundle({
    entry: join(import.meta.dirname, "fixtures", "page.js"),
    define: { "process.env.NODE_ENV": '"development"' },
  }),
});
test.after.always(() => site.close());
const inBrowser = browserTests(test);

/** Runs `scenario` in a page, and expects its result with no complaint from React. */
function pageTest(title, scenario, expected) {
  inBrowser(title, async (t, page) => {
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (line) => line.type() === "error" && complaints.push(line.text()));
    await page.goto(site.url);
    t.deepEqual(await page.evaluate(scenario), expected);
    t.deepEqual(complaints, []);
  });
}

pageTest(
  "components share a singleton, and each keeps a transient of its own between renders",
  async () => {
    const seen = { a: new Set(), b: new Set(), shared: new Set() };
    function Probe({ name, turn }) {
      const [fresh, shared] = [useBean("fresh"), useBean("shared")];
      React.useLayoutEffect(() => {
        seen[name].add(fresh);
        seen.shared.add(shared);
      });
      return turn;
    }
    for (const turn of "123") {
      render(h(Probe, { name: "a", turn }), h(Probe, { name: "b", turn }));
      await shows(turn + turn);
    }
    return [seen.a.size, seen.b.size, new Set([...seen.a, ...seen.b]).size, seen.shared.size];
  },
  [1, 1, 2, 1],
);

pageTest(
  "another token or container gives another bean, and the old container's scopes are disposed",
  async () => {
    render(show("shared"), scoped("a", show("form")));
    await shows("shared a");
    render(show("fresh"), scoped("a", show("form")));
    await shows("fresh a");
    const other = new Container().register("fresh", { useValue: { name: "x" } });
    other.register("form", { useValue: { name: "y" } });
    renderTree(inApp([show("fresh"), scoped("a", show("form"))], other));
    await shows("x y");
    return (await alive()).filter((name) => name !== "fresh");
  },
  ["shared"],
);

pageTest(
  "under StrictMode a provider has one scope, which lives until it is unmounted",
  async () => {
    render(scoped("a", show("form"), show("form")), scoped("b", show("form")));
    await shows("a a b");
    const steps = [await alive()];
    render(scoped("a", show("form")), scoped("c", show("form")));
    await shows("a c");
    steps.push(await alive());
    render();
    await shows("");
    return [...steps, await alive(), made.length];
  },
  [["a", "b"], ["a", "c"], [], 3],
);

pageTest(
  "effects and their clean-ups can use the scope's beans",
  async () => {
    const log = [];
    function User() {
      const scope = useBean(Container);
      React.useEffect(() => {
        log.push(`effect ${scope.resolve("form").isDisposed}`);
        return () => void log.push(`clean-up ${scope.resolve("form").isDisposed}`);
      }, [scope]);
      return "user";
    }
    render(scoped("a", h(User)));
    await until(() => log.length === 3);
    render();
    await until(() => log.length === 4);
    return [log, await alive()];
  },
  [["effect false", "clean-up false", "effect false", "clean-up false"], []],
);

pageTest(
  "a scope that Activity hides is kept, and is disposed if it is unmounted while hidden",
  async () => {
    for (const mode of ["visible", "hidden", "visible", "hidden"]) {
      render(h(React.Activity, { mode }, scoped("a", show("form"))));
      await shows(mode === "visible" ? "a" : "");
    }
    const whileHidden = await alive();
    render();
    await until(() => made[0].isDisposed);
    return [whileHidden, made.length];
  },
  [["a"], 1],
);

pageTest(
  "an async singleton suspends, and is built once for all that wait",
  async () => {
    let open;
    const opened = new Promise((resolve) => (open = resolve));
    container.register("db", { useFactory: () => opened.then(make), scope: "singleton" });
    container.register("model", { useFactory: (db) => ({ name: db.name }), args: ["db"] });
    render(suspense(show("db"), show("db"), show("model")));
    await shows("loading");
    open("db");
    await shows("db db db");
    return alive();
  },
  ["db"],
);

pageTest(
  "an async scoped bean suspends to a boundary inside its provider",
  async () => {
    render(scoped("a", suspense(show("slow"))), scoped("b", suspense(show("slow"))));
    await shows("a b");
    return [await alive(), made.length];
  },
  [["a", "b"], 2],
);

pageTest(
  "with the boundary above the providers, the page settles and no scope is left over",
  async () => {
    const Page = () => [scoped("a", show("slow"), scoped("b", show("slow")))];
    render(suspense(h(Page)));
    await shows("a b");
    const mounted = await alive();
    render();
    await shows("");
    return [mounted.sort(), await alive()];
  },
  [["a", "b"], []],
);

pageTest(
  "a transition to a new scope with an async bean ends with that scope alone",
  async () => {
    render(suspense(scoped("a", show("slow"))));
    await shows("a");
    React.startTransition(() => render(suspense(scoped("b", show("slow")))));
    await shows("b");
    return alive();
  },
  ["b"],
);

pageTest(
  "the scope of a render that a lazy component made React throw away is disposed",
  async () => {
    const Lazy = React.lazy(() => sleep(20).then(() => ({ default: () => "lazy" })));
    render(suspense(scoped("a", show("form"), h(Lazy))));
    await shows("a lazy");
    return alive();
  },
  ["a"],
);

pageTest(
  "the scopes of failed renders go with the first commit, or else when the root unmounts",
  async () => {
    const failing = (name) => h(Boundary, { key: name }, scoped(name, show("form"), show("none")));
    render(failing("first"));
    await shows("MISSING_BEAN");
    const afterFirst = await alive();
    render(failing("later"));
    await until(() => made.some(({ name }) => name === "later"));
    await shows("MISSING_BEAN");
    renderTree(null);
    await shows("");
    return [afterFirst, await alive()];
  },
  [[], []],
);

pageTest(
  "a failed async bean reaches the error boundary, and is tried again after a reset",
  async () => {
    let isDown = true;
    async function useFactory() {
      if (isDown) throw new Error("Down.");
      return make("db");
    }
    container.register("db", { useFactory, scope: "singleton" });
    render(h(Boundary, null, suspense(show("db"))));
    await shows("INJECTION_FAILED");
    isDown = false;
    await sleep(1700);
    document.querySelector("button").click();
    await shows("db");
    return alive();
  },
  ["db"],
);

pageTest(
  "an async transient is refused with the fix, and does not suspend for ever",
  async () => {
    container.register("job", { useFactory: async () => ({}) });
    render(h(Boundary, null, suspense(show("job"))));
    await shows("ASYNC_BEAN");
    return /transient[^]*scope: "singleton"/.test(document.querySelector("button").title);
  },
  true,
);

pageTest(
  "mistakes reach the error boundary by name",
  async () => {
    const mistakes = [
      show("shared"),
      h(ScopeProvider),
      h(ContainerProvider, {}),
      inApp([h(ScopeProvider, { prepare: async () => {} })]),
    ];
    renderTree(mistakes.map((mistake, key) => h(Boundary, { key }, mistake)));
    await until(() => document.querySelectorAll("button").length === mistakes.length);
    return [...document.querySelectorAll("button")].map(({ title }) => title.split("\n")[0]);
  },
  [
    "useBean has no container.",
    "ScopeProvider has no container.",
    "The container prop of ContainerProvider is not a container.",
    "The prepare prop of ScopeProvider returned a promise.",
  ],
);

pageTest(
  "hydration keeps the server's elements, and builds an async scoped bean once",
  async () => {
    const Page = () => [scoped("a", show("slow")), scoped("b", show("form"))];
    hydrate("<!--$--><p>a</p><p>b</p><!--/$-->", suspense(h(Page)));
    const first = document.querySelector("p");
    await until(() => Object.keys(first).some((key) => key.startsWith("__reactFiber")));
    const mounted = (await alive()).sort();
    const isKept = first.isConnected;
    render();
    await shows("");
    return [isKept, mounted, made.filter(({ name }) => name === "a").length, await alive()];
  },
  [true, ["a", "b"], 1, []],
);

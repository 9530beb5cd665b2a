import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import test from "ava";
import { Container } from "beanwire";
import { ContainerProvider, ScopeProvider, useBean } from "beanwire/react";
import { Suspense, createElement as h } from "react";
import { renderToPipeableStream, renderToString } from "react-dom/server";

function application() {
  const disposed = [];
  const lifetime = { scope: "scoped", dispose: ({ user }) => void disposed.push(user) };
  const session = (scope) => ({ user: scope.resolve("user") });
  const container = new Container()
    .register("user", { fromScope: true })
    .register("session", { useFactory: session, ...lifetime })
    .register("slow", { useFactory: (scope) => sleep(10, session(scope)), ...lifetime });
  return { container, disposed };
}

const User = ({ token }) => h("p", null, useBean(token).user);

function page(container, user, child) {
  const prepare = (scope) => scope.register("user", { useValue: user });
  return h(ContainerProvider, { container }, h(ScopeProvider, { prepare }, child));
}

function stream(tree) {
  return new Promise((resolve, onError) => {
    const onAllReady = () => resolve(text(rendering.pipe(new PassThrough())));
    const rendering = renderToPipeableStream(tree, { onAllReady, onError });
  });
}

test("the providers add nothing to the HTML, and the request's scope disposes theirs", async (t) => {
  const { container, disposed } = application();
  const request = container.createScope();
  t.is(renderToString(page(request, "ada", h(User, { token: "session" }))), "<p>ada</p>");
  await request.dispose();
  t.deepEqual(disposed, ["ada"]);
});

test("concurrent streams from one container wait for their own async beans", async (t) => {
  const { container } = application();
  const users = ["ada", "grace", "edsger"];
  const child = h("main", null, h(Suspense, null, h(User, { token: "slow" })));
  t.deepEqual(
    await Promise.all(users.map((user) => stream(page(container, user, child)))),
    users.map((user) => `<main><!--$--><p>${user}</p><!--/$--></main>`),
  );
});

test("an async bean's failure is the render's", async (t) => {
  const useFactory = () => Promise.reject(new Error("Down."));
  const container = new Container().register("db", { useFactory, scope: "singleton" });
  await t.throwsAsync(stream(page(container, "ada", h(User, { token: "db" }))), {
    code: "INJECTION_FAILED",
  });
});

test.serial("a root container does not keep the scopes of finished renders", async (t) => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const { container, disposed } = application();
  // React itself keeps the last render.
  for (const user of ["ada", "grace"]) {
    renderToString(page(container, user, h(User, { token: "session" })));
  }
  for (let turn = 0; turn < 50 && !disposed.includes("ada"); turn++) await sleep(10).then(collect);
  t.true(disposed.includes("ada"));
});

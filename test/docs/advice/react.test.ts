import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { ContainerProvider, ScopeProvider, useBean } from "beanwire/react";
import { createElement as h } from "react";
import { renderToPipeableStream } from "react-dom/server";
import { app, follow, followWith } from "./follow.js";

const render = (tree) =>
  new Promise((resolve, onError) => {
    const onAllReady = () => resolve(text(rendering.pipe(new PassThrough())));
    const rendering = renderToPipeableStream(tree, { onAllReady, onError });
  });

const name = h(() => h("p", null, useBean<string>("name")));
const under = (container, child = name) => h(ContainerProvider, { container }, child);
const slow = (container, scope) =>
  container.register("name", { useFactory: async () => "ada", scope });
const gives = "<p>ada</p>";

follow({
  mistake: () => render(name),
  says: ["Render <ContainerProvider container={container}> above this component."],
  mended: [() => render(under(app().register("name", { useValue: "ada" })))],
  gives,
});

followWith((prepare) => render(under(app(), h(ScopeProvider, { prepare }, name))), {
  wrong: async (scope) => void scope.register("name", { useValue: "ada" }),
  says: ['Register an async factory with scope: "scoped" in it instead; useBean waits for that.'],
  right: [(scope) => slow(scope, "scoped")],
  gives,
});

followWith(render, {
  wrong: under(slow(app(), "transient")),
  says: ['Give it scope: "singleton", or scope: "scoped" and a <ScopeProvider> for each instance.'],
  right: [
    under(slow(app(), "singleton")),
    under(slow(app(), "scoped"), h(ScopeProvider, null, name)),
  ],
  gives,
});

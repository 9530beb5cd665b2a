// A library that brings its own copy of Beanwire works in the application's scope and providers.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { Container } from "beanwire";
import { withScope } from "beanwire/node";
import { ContainerProvider } from "beanwire/react";
import esbuild from "esbuild";
import { createElement as h } from "react";
import { renderToString } from "react-dom/server";
import { repository } from "../support/command.js";

const outfile = join(repository, "build", "second-copy", "index.js");
const contents = ["", "/node", "/react"].map((entry) => `export * from "./dist${entry}/index.js";`);
await esbuild.build({
  stdin: { contents: contents.join("\n"), resolveDir: repository },
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  outfile,
});
const theirs = await import(pathToFileURL(outfile));

test("another copy's currentOf and currentScope see this copy's scope", (t) => {
  t.not(theirs.Container, Container);
  class Audit {}
  theirs.Inject(theirs.currentOf("user"))(Audit.prototype, "user");
  const scope = new Container().createScope().register("user", { useValue: "ada" });
  t.is(withScope(scope, theirs.currentScope), scope);
  t.is(withScope(scope, scope.resolve(Audit).user), "ada");
});

test("another copy's components work below this copy's provider", (t) => {
  const container = new Container().register("user", { useValue: "ada" });
  const User = () => theirs.useBean("user");
  const tree = h(ContainerProvider, { container }, h(theirs.ScopeProvider, null, h(User)));
  t.is(renderToString(tree), "ada");
});

// Puts binders into the tests' classes as the plugins do, but without the checks: many a test is
// wired wrongly on purpose.
import { join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ts } from "ts-morph";
import { InlineEmitter } from "../../dist/compiler/emit/inline.js";
import { editFor } from "../../dist/compiler/emit/insertions.js";
import { createHost } from "../../dist/compiler/project/host.js";
import { scan } from "../../dist/compiler/scan/scan.js";

const spy = pathToFileURL(join(import.meta.dirname, "binder-spy.js"));

const options = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  experimentalDecorators: true,
  strict: true,
  noImplicitAny: false,
  types: [],
};

function textWith(binders) {
  let { text } = binders.file;
  // The query gives each file a spy of its own, though files share a process.
  const ownSpy = JSON.stringify(`${spy}?${relative(".", binders.file.fileName)}`);
  for (const { at, text: added } of editFor(binders, text).insertions.toReversed()) {
    text = text.slice(0, at) + added.replace('"beanwire/binder"', ownSpy) + text.slice(at);
  }
  return text;
}

/** The new text of each of the files that has a binder, by absolute path. */
export function addBinders(files) {
  const host = createHost(options, new Map(), {});
  const rootNames = files.map((path) => join(process.cwd(), path));
  const model = scan(ts.createProgram({ rootNames, options, host }));
  const emitter = new InlineEmitter(model);
  const emitted = model.files.flatMap((file) => emitter.emit(file) ?? []);
  return new Map(emitted.map((binders) => [resolve(binders.file.fileName), textWith(binders)]));
}

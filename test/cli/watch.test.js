import { spawn } from "node:child_process";
import { renameSync } from "node:fs";
import { createInterface } from "node:readline";
import test from "ava";
import { command, createProject, tsconfig } from "../compiler/project.js";
import { notes, notesProject } from "./notes.js";

/** Starts the command, and answers with a function that awaits the result of its next run. */
function startWatching(t, project, ...args) {
  const child = spawn(process.execPath, [command, ...args, "--watch", "--json"], {
    cwd: project.folder,
    stdio: ["ignore", "pipe", "ignore"],
  });
  t.teardown(() => child.kill());
  t.timeout(120_000);
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return async () => JSON.parse((await lines.next()).value);
}

// In one step, as editors do, so that no run sees a file half written.
function save(project, name, text) {
  project.write(`${name}.draft`, text);
  renameSync(project.path(`${name}.draft`), project.path(name));
}

test.serial(
  "generate --watch follows edits, new folders and removals, and outlives errors",
  async (t) => {
    const project = notesProject(t, { first: "1" });
    const nextRun = startWatching(t, project, "generate", "--processor", "notes.js");
    t.true((await nextRun()).written.includes("notes/first.txt"));

    save(project, "app.ts", "class {");
    t.like(await nextRun(), { diagnostics: [{ code: "syntax" }], written: [], removed: [] });

    save(project, "app.ts", notes({ first: "2" }));
    await nextRun();
    t.is(project.read("notes/first.txt"), "2\n");

    save(project, "new/folder/more.ts", notes({ second: "1" }));
    t.true((await nextRun()).written.includes("notes/second.txt"));

    project.remove("new/folder/more.ts");
    t.deepEqual((await nextRun()).removed, ["notes/second.txt"]);

    save(project, "tsconfig.json", "{");
    t.like(await nextRun(), { failure: { code: "INVALID_CONFIG" } });

    save(project, "tsconfig.json", tsconfig());
    t.like(await nextRun(), { errors: 0, written: [] });

    project.remove("notes/first.txt");
    t.deepEqual((await nextRun()).written, ["notes/first.txt"]);
  },
);

test.serial("check --watch follows an imported layout [long]", async (t) => {
  const project = createProject(t, {
    "form.html": "<p></p>",
    "form.ts": `import { ContentView, OnClick } from "beanwire/view";
      import html from "./form.html";
      @ContentView({ html }) export class Form { @OnClick("button") send() {} }`,
  });
  const nextRun = startWatching(t, project, "check");
  t.like(await nextRun(), { diagnostics: [{ code: "missing-view" }] });
  save(project, "form.html", "<button></button>");
  t.like(await nextRun(), { errors: 0 });
});

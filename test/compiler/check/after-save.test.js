import test from "ava";
import { check } from "../../../dist/compiler/check/check.js";
import { SourceProject } from "../../../dist/compiler/project/project.js";
import { scan } from "../../../dist/compiler/scan/scan.js";
import { createProject, tsconfig } from "../project.js";

// The plugin's server checks one file after a save, which no public option asks for.
test("a check of one file finds in it what a check of all does", (t) => {
  const project = createProject(
    t,
    { "tsconfig.json": tsconfig({ lib: ["ES2022", "DOM"] }) },
    "findings",
  );
  const model = scan(new SourceProject(project.folder).program);
  const all = check(model).diagnostics;
  t.true(all.length > 50);
  for (const file of model.files) {
    const isInFile = (one) => one.file === file.fileName;
    const { diagnostics } = check(model, { only: new Set([file]) });
    t.deepEqual(diagnostics.filter(isInFile), all.filter(isInFile));
  }
});

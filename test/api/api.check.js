import { readFileSync } from "node:fs";
import test from "ava";
import { entryPoints } from "../support/entry-points.js";
import { currentReport, reportPath } from "./report.js";

for (const entry of entryPoints) {
  const report = currentReport(entry);

  test(`${entry.name} matches its checked-in report`, (t) => {
    const advice = "The public API changed. If that is meant, run `npm run api:update`.";
    t.is(report, readFileSync(reportPath(entry), "utf8"), advice);
  });

  test(`every export of ${entry.name} has a doc comment`, (t) => {
    t.deepEqual(report.match(/(?<=^\/\/ @public.*\(undocumented\)\n)export .*/gm) ?? [], []);
  });

  test(`the public types of ${entry.name} have no any`, (t) => {
    const declarations = report.slice(report.indexOf("```ts"));
    t.deepEqual(declarations.match(/^.*\bany\b.*$/gm) ?? [], []);
  });
}

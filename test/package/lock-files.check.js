import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { repository } from "../support/command.js";

for (const file of ["package-lock.json", "test/toolchains/package-lock.json"]) {
  test(`${file} installs from whichever registry is configured`, (t) => {
    const { packages } = JSON.parse(readFileSync(join(repository, file), "utf8"));
    const tied = Object.keys(packages).filter((path) => packages[path].resolved);
    t.deepEqual(tied, []);
  });
}

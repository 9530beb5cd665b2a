// A project of a user's, outside the repository so that it can resolve nothing from here.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { repository, run } from "./command.js";

export function temporaryFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), "beanwire-")));
}

/** Packs the package, as it is built now, into the folder. Answers with the tarball and its files. */
export async function pack(folder) {
  const command = ["npm", "pack", "--json", "--ignore-scripts", "--pack-destination", folder];
  const [{ filename, files }] = JSON.parse(await run(repository, command));
  return { tarball: join(folder, filename), files: files.map(({ path }) => path) };
}

/** `name@version` for the version of a package that the repository has locked. */
export function locked(name) {
  const { packages } = JSON.parse(readFileSync(join(repository, "package-lock.json"), "utf8"));
  return `${name}@${packages[`node_modules/${name}`].version}`;
}

/** Makes an ES module project in the folder and installs the packages into it. */
export async function createProject(folder, packages) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  await run(folder, ["npm", "install", "--prefer-offline", "--no-audit", ...packages]);
  return folder;
}

// Projects of a user's, in a temporary folder, with this package linked in as "beanwire".
import {
  cpSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
import { runBeanwire } from "../cli/in-process.js";
import { attempt, repository } from "../support/command.js";
import { temporaryFolder } from "../support/consumer.js";

export const command = join(repository, "dist", "cli", "main.js");

// Parsing the DOM's declarations is most of the time that a small project takes.
const defaults = { target: "ES2022", module: "NodeNext", lib: ["ES2022"], types: [], strict: true };

export function tsconfig(options = {}, rest = {}) {
  return JSON.stringify({ compilerOptions: { ...defaults, ...options }, ...rest });
}

/** Makes a project of these files, on top of a copy of the folder `fixture` if one is named. */
export function createProject(t, files = {}, fixture = undefined) {
  const folder = temporaryFolder();
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  const project = {
    folder,
    path: (name) => join(folder, name),
    read: (name) => readFileSync(join(folder, name), "utf8"),
    remove: (name) => rmSync(join(folder, name)),
    write(name, text) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    },
    list: (inner = folder) =>
      readdirSync(inner, { withFileTypes: true })
        .filter(({ name }) => name !== "node_modules")
        .flatMap((entry) => {
          const path = join(inner, entry.name);
          return entry.isDirectory() ? project.list(path) : relative(folder, path);
        })
        .sort(),
    run: (args, options) => runBeanwire(folder, args, options),
    spawn: (args, options) => attempt(folder, [process.execPath, command, ...args], options),
  };
  if (fixture) cpSync(join(import.meta.dirname, "fixtures", fixture), folder, { recursive: true });
  const all = { "package.json": '{ "type": "module" }', "tsconfig.json": tsconfig(), ...files };
  for (const [name, text] of Object.entries(all)) project.write(name, text);
  mkdirSync(project.path("node_modules"), { recursive: true });
  symlinkSync(repository, project.path("node_modules/beanwire"), "junction");
  for (const name of ["tsyringe", "class-transformer"]) {
    symlinkSync(
      join(repository, "node_modules", name),
      project.path(`node_modules/${name}`),
      "junction",
    );
  }
  return project;
}

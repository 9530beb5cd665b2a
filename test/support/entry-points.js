import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "./command.js";

export const manifest = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));

/** Every module that the package exports: the name to import, and its declarations. */
export const entryPoints = Object.entries(manifest.exports)
  .filter(([, target]) => target.default)
  .map(([path, target]) => ({
    name: manifest.name + path.slice(1),
    types: join(repository, target.default.replace(/\.js$/, ".d.ts")),
  }));

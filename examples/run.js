// node examples/run.js <name> [arguments]: compiles examples/<name>/main.ts and runs it in its folder.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import esbuild from "esbuild";

const examples = import.meta.dirname;
const mainOf = (name) => join(examples, name, "main.ts");
const runnable = readdirSync(examples).filter((name) => existsSync(mainOf(name)));

const [name, ...args] = process.argv.slice(2);
if (!runnable.includes(name)) {
  if (name) console.error(`There is no example named "${name}" that runs in the terminal.`);
  console.error(`Usage: npm run example -- <${runnable.join(" | ")}> [arguments]`);
  process.exit(2);
}

const program = join(examples, "..", "build", "run", `${name}.js`);
await esbuild.build({
  entryPoints: [mainOf(name)],
  outfile: program,
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  // An explicit target makes esbuild compile standard decorators, which Node cannot parse.
  target: "es2022",
  keepNames: true,
  sourcemap: "inline",
  loader: { ".html": "text" },
});

process.setSourceMapsEnabled(true);
process.chdir(join(examples, name));
process.argv.splice(1, Infinity, program, ...args);
await import(pathToFileURL(program));

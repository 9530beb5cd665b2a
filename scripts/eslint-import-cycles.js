// An ESLint rule that limits how many files may import each other in a circle. Unlike the rules of
// eslint-plugin-import-x, it counts type imports too.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
    const paths = importedFiles
      .filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }) => resolve(dirname(file), fileName.replace(/\.js$/, ".ts")));
    known.set(file, paths.filter(existsSync));
  }
  return known.get(file);
}

function reachedFrom(file, next) {
  const reached = new Set([file]);
  for (const one of reached) for (const other of next(one)) reached.add(other);
  return reached;
}

/** The files that the file reaches, and that reach it. */
function cycleOf(file) {
  const below = [...reachedFrom(file, importsOf)];
  return [...reachedFrom(file, (one) => below.filter((other) => importsOf(other).includes(one)))];
}

export default {
  meta: { schema: [{ type: "integer" }] },
  create: (context) => ({
    Program(node) {
      const [most] = context.options;
      known.delete(context.filename);
      const cycle = cycleOf(context.filename).map((file) => relative(context.cwd, file));
      if (cycle.length <= most) return;
      const message = `An import cycle has ${cycle.length} files, and may have ${most}: ${cycle.join(", ")}.`;
      context.report({ node, message });
    },
  }),
};

import test from "ava";
import * as beanwire from "beanwire";
import { compile } from "beanwire/compiler";
import { AS_EXPECTED, compare } from "../expectations.js";
import { createProject, tsconfig } from "../project.js";

const NAMES = Object.keys(beanwire).join(", ");

export const STANDARD = {};
export const LEGACY = { experimentalDecorators: true };
export const METADATA = { ...LEGACY, emitDecoratorMetadata: true };

/** Compiles one source, or several by their paths. Each imports all of Beanwire. */
export async function compiled(t, sources, options = {}) {
  const files = Object.entries(typeof sources === "string" ? { "main.ts": sources } : sources).map(
    ([name, text]) => [
      name,
      /(?<!\.d|\.config)\.ts$/.test(name) ? `import { ${NAMES} } from "beanwire";\n${text}` : text,
    ],
  );
  const all = { "tsconfig.json": tsconfig(options), ...Object.fromEntries(files) };
  const project = createProject(t, all);
  return { project, ...(await compile({ project: project.folder })) };
}

/**
 * The findings and the unseen places are those that the sources' comments expect, and no others.
 * With no compiler options, that must hold in both decorator modes.
 */
export const reports = test.macro(async (t, sources, given) => {
  for (const options of given ? [given] : [STANDARD, LEGACY]) {
    const { project, diagnostics, coverage } = await compiled(t, sources, options);
    const unseen = coverage.unseen.map((one) => ({ ...one, severity: "unseen" }));
    t.deepEqual(
      compare(project, [...diagnostics, ...unseen]),
      AS_EXPECTED,
      JSON.stringify(options),
    );
  }
});

// A fixture says what the compiler must report in a comment on the line above:
//   // error missing-bean: part of the message or the fix
import { relative } from "node:path";

const EXPECTATION = /^\s*\/\/ (error|warning|unseen) ([\w-]+): (.*)$/;

/** The expectations that nothing met, and the diagnostics that nothing expected. */
export function compare(project, diagnostics) {
  // Whether a class can have a binder is the subject of the binders' tests.
  const left = diagnostics.filter(({ code }) => code !== "not-exported");
  const unmet = [];
  for (const name of project.list().filter((one) => one.endsWith(".ts"))) {
    const lines = project.read(name).split("\n");
    lines.forEach((text, index) => {
      const [, severity, code, part] = EXPECTATION.exec(text) ?? [];
      if (!severity) return;
      const line = 1 + lines.findIndex((next, at) => at > index && !EXPECTATION.test(next));
      const found = left.findIndex(
        (one) =>
          one.file === project.path(name) &&
          one.line === line &&
          one.severity === severity &&
          one.code === code &&
          `${one.message} ${one.fix}`.includes(part),
      );
      if (found < 0) unmet.push(`${name}:${line} ${severity} ${code}: ${part}`);
      else left.splice(found, 1);
    });
  }
  const unexpected = left.map(
    ({ file, line, severity, code, message, fix }) =>
      `${relative(project.folder, file)}:${line} ${severity} ${code}: ${message} ${fix}`,
  );
  return { unmet, unexpected };
}

export const AS_EXPECTED = { unmet: [], unexpected: [] };

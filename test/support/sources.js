import { readdirSync } from "node:fs";

const PASSED_OVER = ["fixtures", "node_modules", "bench", "toolchains", "dist"];

function filesBelow(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (!entry.isDirectory()) return [path];
    return PASSED_OVER.includes(entry.name) ? [] : filesBelow(path);
  });
}

/** The tests and what they may import, sorted, as paths from the repository with forward slashes. */
export function listSources() {
  return ["test", "examples"].flatMap(filesBelow).sort();
}

export function isTest(path) {
  return /\.test\.[jt]s$/.test(path);
}

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { compareText } from "../diagnostic.js";
import { staticMembers } from "../processors/static-values.js";
import { annotatedElements } from "../scan/elements.js";
import type { Model } from "../scan/model.js";
import { type GeneratedFile, hasGeneratedHeader } from "./generated-file.js";

const GENERATOR = "beanwire";

/** Stands for the hash of a file that its header marks, so that edits to binders change no line. */
const MARKED = "header";

/** `beanwire.manifest.json`; for `tsconfig.app.json`, `beanwire.app.manifest.json`. */
export function manifestPathOf(tsconfig: string): string {
  const variant = basename(tsconfig, ".json").replace(/^tsconfig\.?/, "");
  return join(dirname(tsconfig), ["beanwire", variant, "manifest.json"].filter(Boolean).join("."));
}

/** The text with the line ends it had before Git or an editor changed them. */
export function withPlainLineEnds(text: string): string {
  return text.replaceAll("\r\n", "\n");
}

/** What the manifest keeps of a file to know it again. */
export function fingerprintOf(text: string): string {
  if (hasGeneratedHeader(text)) return MARKED;
  return createHash("sha256").update(withPlainLineEnds(text)).digest("hex").slice(0, 32);
}

/** The fingerprint of each file that was generated, by absolute path, if there is a manifest. */
export function readManifest(path: string): Map<string, unknown> | undefined {
  try {
    const { generator, files } = JSON.parse(readFileSync(path, "utf8")) as Record<string, object>;
    if ((generator as unknown) !== GENERATOR) return undefined;
    const entries = Object.entries(files!) as [string, unknown][];
    return new Map(entries.map(([name, print]) => [resolve(dirname(path), name), print]));
  } catch {
    return undefined;
  }
}

/** The manifest for these files and the model's `class`-retention annotations, if there are any. */
export function manifestFor(
  path: string,
  model: Model,
  generated: readonly GeneratedFile[],
): GeneratedFile | undefined {
  const portable = (file: string): string => relative(dirname(path), file).replaceAll(sep, "/");
  const files = generated
    .map(({ path: file, text }) => [portable(file), fingerprintOf(text)] as const)
    .sort(([a], [b]) => compareText(a, b));
  const annotations = annotatedElements(model).flatMap(({ kind, label, owner, annotations }) =>
    annotations
      .filter(({ definition }) => definition.retention === "class")
      .map((annotation) => ({
        annotation: annotation.definition.name,
        file: portable(owner.file.fileName),
        element: label,
        kind,
        members: staticMembers(annotation),
      })),
  );
  if (files.length + annotations.length === 0) return undefined;
  const content = { generator: GENERATOR, files: Object.fromEntries(files), annotations };
  return { path, text: `${JSON.stringify(content, undefined, 2)}\n` };
}

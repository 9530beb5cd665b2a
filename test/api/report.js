import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { repository } from "../support/command.js";
import { entryPoints } from "../support/entry-points.js";

const scratch = join(repository, "build", "api");
const silent = { default: { logLevel: "none" } };
const fileNameOf = ({ name }) => `${name.replaceAll("/", "-")}.api.md`;

function configFor(entry) {
  const compilerOptions = { module: "nodenext", target: "esnext", strict: true, types: ["node"] };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(repository, "package.json"),
    configObject: {
      projectFolder: repository,
      mainEntryPointFilePath: entry.types,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [entry.types] } },
      apiReport: {
        enabled: true,
        // A type that is not exported still shapes the signatures that name it.
        includeForgottenExports: true,
        reportFileName: fileNameOf(entry),
        reportFolder: scratch,
        reportTempFolder: scratch,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

let compilerState;

/** The report of an entry point as it is built now. */
export function currentReport(entry) {
  const config = configFor(entry);
  const additionalEntryPoints = entryPoints.map(({ types }) => types);
  compilerState ??= CompilerState.create(config, { additionalEntryPoints });
  mkdirSync(scratch, { recursive: true });
  Extractor.invoke(config, { compilerState, messageCallback: (note) => (note.handled = true) });
  return readFileSync(join(scratch, fileNameOf(entry)), "utf8");
}

/** Where the entry point's report is checked in. */
export function reportPath(entry) {
  return join(import.meta.dirname, fileNameOf(entry));
}

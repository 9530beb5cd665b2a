// A type check of the project in the working folder by the compiler that ts-morph carries, at its
// fastest: with none of ts-morph's wrappers, and parsing doc comments only as far as tsc does.
import { Project, ts } from "ts-morph";

const LIB_FOLDER = "/node_modules/typescript/lib";
const libs = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();

const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
const host = Object.assign(ts.createCompilerHost(options), {
  jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
  getDefaultLibLocation: () => LIB_FOLDER,
  readFile: (name) => (name.startsWith(LIB_FOLDER) ? libs.readFile(name) : ts.sys.readFile(name)),
});
const program = ts.createProgram(fileNames, options, host);
const errors = ts.getPreEmitDiagnostics(program).map((one) => ts.formatDiagnostic(one, host));
console.log(JSON.stringify({ files: fileNames.length, errors }));

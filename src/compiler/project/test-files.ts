// Which files exist only for tests. Their beans serve no production code, and the index omits them.
import { relative, sep } from "node:path";
import { ts } from "ts-morph";
import { reach } from "../../core/reach.js";
import { memoized } from "../scan/memo.js";
import { importedFiles, specifiersIn } from "./imports.js";
import { folderOf, ownSourceFiles } from "./own-files.js";

const TEST_NAME = /(\.(test|spec|cy|stories|bench)|[._-](e2e-spec|test-d)|_test)\.[cm]?[jt]sx?$/;
const TEST_FOLDER =
  /(^|\/)(tests?|specs?|e2e|cypress|__\w+__|test[-_]?(utils?|helpers?|support|doubles))\//i;
const HELPER_NAME =
  /(^|\/)(test[-_.]?(utils?|helpers?|support|setup)|setup[-_.]?tests?|(vitest|jest)\.setup)\.|\.(mock|fake|stub|fixture)s?\.\w+$/i;
const TEST_PACKAGE =
  /^(ava|vitest|mocha|chai|sinon|tape?|uvu|(node|bun):test|@jest\/globals|@playwright\/test|@testing-library|beanwire\/testing)(\/|$)/;

/** Words that production code has too, so that they count only where a test imports the file. */
const DOUBLE_PATH = /(^|[/._-])(test|testing|mock|fake|stub|fixture|dummy)s?([/._A-Z-])/;
const DOUBLE_CLASS = /^(Test|Mock|Fake|Stub|Spy|Dummy)[A-Z]|[a-z](Mock|Fake|Stub|Spy)$/;

function declaresDouble({ statements }: ts.SourceFile): boolean {
  const classes = statements.filter(ts.isClassDeclaration);
  return classes.length > 0 && classes.every(({ name }) => DOUBLE_CLASS.test(name?.text ?? ""));
}

const testFilesOf = memoized((program: ts.Program): ReadonlySet<ts.SourceFile> => {
  const files = ownSourceFiles(program);
  const folder = folderOf(program);
  const paths = new Map(
    files.map((file) => [file, relative(folder, file.fileName).replaceAll(sep, "/")]),
  );
  const imports = (file: ts.SourceFile): ts.SourceFile[] =>
    importedFiles(program, file).filter((other) => paths.has(other));
  const tests = new Set(files.filter(({ fileName }) => TEST_NAME.test(fileName)));
  const suspects = new Set(
    files.filter(
      (file) =>
        tests.has(file) ||
        TEST_FOLDER.test(paths.get(file)!) ||
        HELPER_NAME.test(paths.get(file)!) ||
        specifiersIn(file).some(({ text }) => TEST_PACKAGE.test(text)),
    ),
  );
  if (suspects.size === 0) return suspects;
  // That only tests import a file proves nothing: so it is with the bean behind an interface.
  for (const file of reach(suspects, imports)) {
    if (DOUBLE_PATH.test(paths.get(file)!) || declaresDouble(file)) suspects.add(file);
  }
  const production = reach(
    files.filter((file) => !suspects.has(file)),
    (file) => imports(file).filter((other) => !tests.has(other)),
  );
  // A project of nothing but tests has no production code to keep its helpers from.
  return production.size === 0 ? tests : new Set(files.filter((file) => !production.has(file)));
});

/** Whether the file is a test, or a helper of tests that no production code imports. */
export function isTestFile(program: ts.Program, file: ts.SourceFile): boolean {
  return testFilesOf(program).has(file);
}

// A declaration file shows no decorators, so a built library's beans are read from its JavaScript.
import { dirname, join } from "node:path";
import { ts } from "ts-morph";
import { hasModifier } from "../scan/syntax.js";
import { beanNamesIn } from "./compiled-beans.js";
import { isPartOfBeanwire } from "./own-files.js";

const found = new WeakMap<ts.Program, readonly ts.ClassDeclaration[]>();

function beanNamesAt(path: string): Set<string> {
  return beanNamesIn(path, ts.sys.readFile(path) ?? "");
}

/** The beans of the whole package, for one that bundles its code or keeps it apart from its types. */
function beanNamesOfPackage(manifest: string): Set<string> {
  const text = ts.sys.readFile(manifest) ?? "";
  if (!/"beanwire"\s*:/.test(text)) return new Set();
  const scripts = ts.sys.readDirectory(
    dirname(manifest),
    [".js", ".mjs", ".cjs"],
    ["**/node_modules"],
    [join("**", "*")],
  );
  return new Set(scripts.flatMap((path) => [...beanNamesAt(path)]));
}

function manifestOf(folder: string): string | undefined {
  const isNamed = (path: string): boolean => /"name"\s*:/.test(ts.sys.readFile(path) ?? "");
  return ts.findConfigFile(folder, isNamed, "package.json");
}

function findLibraryBeans(program: ts.Program): ts.ClassDeclaration[] {
  const packages = new Map<string, Set<string>>();
  function beanNamesFor({ fileName }: ts.SourceFile): Set<string> {
    const script = fileName.replace(/\.d\.([cm]?)ts$/, ".$1js");
    const beside = beanNamesAt(script);
    if (beside.size > 0) return beside;
    const manifest = manifestOf(dirname(fileName));
    // With its own script beside it, a namesake elsewhere in the package is another class.
    if (!manifest || /\bclass\b/.test(ts.sys.readFile(script) ?? "")) return beside;
    if (!packages.has(manifest)) packages.set(manifest, beanNamesOfPackage(manifest));
    return packages.get(manifest)!;
  }
  return program.getSourceFiles().flatMap((file) => {
    if (!file.isDeclarationFile || program.isSourceFileDefaultLibrary(file)) return [];
    // It has no beans, and finding that out would take parsing all its code.
    if (isPartOfBeanwire(file.fileName)) return [];
    const classes = file.statements
      .filter(ts.isClassDeclaration)
      .filter(({ heritageClauses }) => heritageClauses);
    if (classes.length === 0) return [];
    const names = beanNamesFor(file);
    return classes.filter(
      (type) =>
        names.has(type.name?.text ?? "default") && !hasModifier(type, ts.ModifierFlags.Abstract),
    );
  });
}

/** The `@Bean` classes of built libraries that extend or implement something. */
export function libraryBeanNodes(program: ts.Program): readonly ts.ClassDeclaration[] {
  // Binding gives the nodes their parents.
  program.getTypeChecker();
  if (!found.has(program)) found.set(program, findLibraryBeans(program));
  return found.get(program)!;
}

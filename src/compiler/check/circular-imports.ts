// A decorator's arguments are read when its class is defined, which in a cycle of imports may be
// before what they name is.
import { basename } from "node:path";
import { ts } from "ts-morph";
import { components } from "../../core/components.js";
import type { Diagnostic } from "../diagnostic.js";
import { warningAt } from "../location.js";
import { type Module, ModuleGraph } from "../modules/module-graph.js";
import type { Element } from "../scan/elements.js";
import type { Model } from "../scan/model.js";
import { isAmbient } from "../scan/syntax.js";
import { emitsMetadata, namedInMetadata } from "../wiring/metadata.js";

/** The names in the expression that are read at once, and so not those within a function. */
function namesReadIn(node: ts.Node): ts.Identifier[] {
  if (ts.isIdentifier(node)) return [node];
  if (ts.isFunctionLike(node) || ts.isTypeNode(node)) return [];
  const names: ts.Identifier[] = [];
  ts.forEachChild(node, (child) => void names.push(...namesReadIn(child)));
  return names;
}

const TAKE_TOKENS = ["Inject", "Bean", "Provides", "Module"];
const TOKEN_OPTIONS = ["token", "args", "as", "beans", "imports"];

/** The token that begins with the name, if it stands in a place that takes `() => token` too. */
function tokenAround(name: ts.Node): ts.Node | undefined {
  if (ts.isPropertyAccessExpression(name.parent)) return tokenAround(name.parent);
  const given = ts.isArrayLiteralExpression(name.parent) ? name.parent : name;
  const { parent } = given;
  const isToken = ts.isCallExpression(parent)
    ? parent.arguments[0] === given && !/\b(setting|Bean|Module)$/.test(parent.expression.getText())
    : ts.isPropertyAssignment(parent) && TOKEN_OPTIONS.includes(parent.name.getText());
  return isToken ? name : undefined;
}

/** The classes that metadata names for the element. */
function metadataNames(model: Model, { node, owner, kind }: Element): ts.Node[] {
  const parameters =
    kind === "class"
      ? owner.constructorParameters?.map((one) => one.node)
      : kind === "parameter"
        ? (node.parent as ts.SignatureDeclaration).parameters
        : (node as Partial<ts.SignatureDeclaration>).parameters;
  return [node as Partial<ts.HasType>, ...(parameters ?? [])].flatMap(
    ({ type }) => (type && namedInMetadata(model, type)) ?? [],
  );
}

/** The class or constant that the name stands for, if it has no value until its module has run. */
function lateDeclaration({ symbols }: Model, name: ts.Node): ts.Declaration | undefined {
  const declaration = symbols.symbolOf(name)?.valueDeclaration;
  const isLate =
    declaration && (ts.isClassDeclaration(declaration) || ts.isVariableDeclaration(declaration));
  return isLate && !isAmbient(declaration) ? declaration : undefined;
}

/** Why the declaration has not run when `user` is defined, if there is a start for which it has not. */
function reasonFor(graph: ModuleGraph, user: ts.Node, declaration: ts.Node): string | undefined {
  const [file, other] = [user.getSourceFile(), declaration.getSourceFile()];
  if (file === other) return declaration.pos >= user.end ? "it is declared below" : undefined;
  const entry = graph.entries().find((one) => {
    const { finished } = graph.orderFrom(one);
    return finished.get(file)! < finished.get(other)!;
  });
  if (!entry) return undefined;
  const [start, early, late] = [entry, file, other].map(({ fileName }) => basename(fileName));
  return `starting from ${start}, a circular import makes ${early} run before ${late}`;
}

/** Warns of a class or token that an annotation reads before it is defined. */
export function checkCircularImports(model: Model, annotated: readonly Element[]): Diagnostic[] {
  const graph = ModuleGraph.of(model);
  const elements = annotated.filter(({ owner }) => !ts.findAncestor(owner.node, ts.isFunctionLike));
  const files = new Set<Module>(elements.map(({ owner }) => owner.file));
  const groups = components([...files], (file) => [...graph.importsOf(file)]);
  const inCycle = new Set(groups.filter((group) => group.length > 1).flat());
  return elements.flatMap((element) => {
    const { owner, label, annotations } = element;
    const check = (name: ts.Node, how: string, fix: string): Diagnostic[] => {
      const declaration = lateDeclaration(model, name);
      const mayBeLate = inCycle.has(owner.file) || declaration?.getSourceFile() === owner.file;
      const reason = declaration && mayBeLate && reasonFor(graph, owner.node, declaration);
      if (!reason) return [];
      const message = `${how} ${label} reads ${name.getText()} before it is defined: ${reason}.`;
      return [warningAt(name, "circular-import", message, fix)];
    };
    // Within one file, tsc itself refuses a name that is used too early, but not its own metadata.
    const written = inCycle.has(owner.file) ? annotations : [];
    return [
      ...written.flatMap(({ node, definition }) =>
        namesReadIn(node).flatMap((name) => {
          const token = TAKE_TOKENS.includes(definition.name) && tokenAround(name);
          const fix = token
            ? `Write () => ${token.getText()}, or break the cycle.`
            : "Move it to a module outside the cycle.";
          return check(name, `@${definition.name} on`, fix);
        }),
      ),
      ...(emitsMetadata(model) ? metadataNames(model, element) : []).flatMap((name) => {
        const fix = `Declare it with a type that is no class, such as Readonly<${name.getText()}>, and name the token as () => ${name.getText()}.`;
        return check(name, "The metadata of", fix);
      }),
    ];
  });
}

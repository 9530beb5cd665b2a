import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { warningAt } from "../location.js";
import { isBuiltIn } from "../scan/annotations.js";
import { lineageOf } from "../scan/lineage.js";
import type { AnnotationModel, ClassModel, MemberModel, Model } from "../scan/model.js";

const BINDING_CALLS: readonly unknown[] = ["bind", "bindViews", "inject"];

function isThis(node: ts.Node | undefined): boolean {
  return node?.kind === ts.SyntaxKind.ThisKeyword;
}

/** Whether constructing the class binds the instance, in its own code or in a method that it calls. */
function bindsWhileConstructed(model: Model, type: ClassModel): boolean {
  const methods = new Set(lineageOf(type).flatMap(({ members }) => members));
  function callsBindingMethod({ expression: callee }: ts.CallExpression): boolean {
    if (!ts.isPropertyAccessExpression(callee) || !isThis(callee.expression)) return false;
    const method = [...methods].findLast(({ name }) => name === callee.name.text);
    return method?.kind === "method" && methods.delete(method) && bindsBelow(method.node);
  }
  function binds(node: ts.Node): boolean {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return false;
    if (!ts.isCallExpression(node)) return bindsBelow(node);
    const isBinding =
      isThis(node.arguments[0]) &&
      BINDING_CALLS.includes(model.symbols.nameIn("beanwire", node.expression));
    return isBinding || callsBindingMethod(node) || bindsBelow(node);
  }
  function bindsBelow(node: ts.Node): boolean {
    return !!ts.forEachChild(node, binds);
  }
  return type.node.members.some(
    (member) =>
      (ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member)) &&
      bindsBelow(member),
  );
}

function definesFields(options: ts.CompilerOptions): boolean {
  const isNodeNext =
    options.module! >= ts.ModuleKind.Node16 && options.module! < ts.ModuleKind.Preserve;
  const isModern =
    options.target === undefined ? isNodeNext : options.target >= ts.ScriptTarget.ES2022;
  return options.useDefineForClassFields ?? isModern;
}

/** What to do about it, if the member is set up after `super()` in a way that loses its value. */
function fixFor(
  options: ts.CompilerOptions,
  { node, isAutoAccessor }: MemberModel,
  annotation: AnnotationModel,
): string | undefined {
  if (!ts.isPropertyDeclaration(node)) return undefined;
  const bindLater = "bind the object once it is constructed.";
  if (!options.experimentalDecorators) {
    const isView = isBuiltIn(annotation, "InjectView", "InjectViews");
    return isView ? undefined : `Inject a setter, or ${bindLater}`;
  }
  const isDeclared = !!(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient);
  const isDefined = isAutoAccessor || node.initializer || (definesFields(options) && !isDeclared);
  return isDefined ? `Make it a "declare" field with no initial value, or ${bindLater}` : undefined;
}

/** Finds the injected fields that come into being only after a base class's constructor has bound. */
export function checkEarlyBinding(model: Model, owner: ClassModel): Diagnostic[] {
  if (!owner.base || !owner.isAnnotated) return [];
  const base = lineageOf(owner.base).find((one) => bindsWhileConstructed(model, one));
  if (!base) return [];
  const options = model.program.getCompilerOptions();
  return owner.members.flatMap((member) =>
    member.annotations.flatMap((annotation) => {
      const { phase } = annotation.definition;
      const fix = phase && phase !== "unknown" && fixFor(options, member, annotation);
      const message = `${member.label} loses what is injected: the constructor of ${base.name} binds the object before the field is defined.`;
      return fix ? warningAt(annotation.node, "early-bind", message, fix) : [];
    }),
  );
}

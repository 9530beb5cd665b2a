import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { warningAt } from "../location.js";
import { isBuiltIn } from "../scan/annotations.js";
import { lineageOf } from "../scan/lineage.js";
import type { AnnotationModel, ClassModel, MemberModel, Model } from "../scan/model.js";
import { constructorCodeOf, usesOfThis } from "../scan/this-uses.js";

const BINDING_CALLS: readonly unknown[] = ["bind", "bindViews", "inject"];

/** Whether constructing the class binds the instance, in its own code or in a method that it calls. */
function bindsWhileConstructed(model: Model, type: ClassModel): boolean {
  return usesOfThis(model, type, constructorCodeOf(type)).some(
    ({ node: use }) =>
      ts.isCallExpression(use.parent) &&
      use.parent.arguments[0] === use &&
      BINDING_CALLS.includes(model.symbols.nameIn("beanwire", use.parent.expression)),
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

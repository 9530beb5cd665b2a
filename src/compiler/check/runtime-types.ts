// Declared types reach the runtime only through metadata or a binder.
import { ts } from "ts-morph";
import { sortByPlace } from "../diagnostic.js";
import { warningAt } from "../location.js";
import { findBuiltIn } from "../scan/annotations.js";
import { annotatedElements } from "../scan/elements.js";
import { once } from "../scan/memo.js";
import type { DeclaredType } from "../scan/model.js";
import { type Value, isAbsent } from "../scan/value.js";
import { emitsMetadata, isInMetadata, needsBinder } from "../wiring/metadata.js";
import type { StaticBean } from "../wiring/static-beans.js";
import { count } from "../wording.js";
import { isBuiltWithPlugin, loadedBinders } from "./build-setup.js";
import { untypedParameter } from "./constructors.js";
import type { Context } from "./context.js";
import { shownType } from "./fit.js";
import { withoutSuppressed } from "./suppression.js";
import { checkScripts } from "./unbound-scripts.js";

type HasBinder = (node: ts.Node) => boolean;

/** One warning for them all, since one import mends them all. */
function checkBinders(context: Context, beans: readonly StaticBean[], hasBinder: HasBinder): void {
  const { model, wiring, report } = context;
  const warnings = beans.flatMap((bean) => {
    const { provider, needs } = bean;
    if (provider.kind === "class" && wiring.registry.inWiringFiles.has(provider.class)) return [];
    const hasUntypedParameter = !!untypedParameter(context, bean);
    const need = needs.find(
      (one) =>
        !(hasUntypedParameter && one.parameter) &&
        needsBinder(model, one) &&
        !model.isTest(one.node) &&
        !hasBinder(one.node),
    );
    if (!need) return [];
    const message = `${need.label} takes its bean by its declared type, which the runtime gets only from a binder, and the program imports none.`;
    const fix =
      'Run beanwire generate and import "./beanwire.generated.js" first, build with beanwire/plugin, or name the token.';
    return warningAt(need.node, "missing-binder", message, fix);
  });
  const distinct = new Map(warnings.map((one) => [one.message, one]));
  const [first, ...others] = sortByPlace(withoutSuppressed(model, [...distinct.values()]));
  if (!first) return;
  const labels = others.slice(0, 5).map(({ message }) => message.split(" ")[0]);
  const more =
    others.length > labels.length ? ` and ${count(others.length - labels.length, "other")}` : "";
  const also = others.length > 0 ? ` The same holds for ${labels.join(", ")}${more}.` : "";
  report.diagnostics.push({ ...first, message: first.message + also });
}

/** The `type` to name for a member that text does not fit as it is. */
function conversionFor(declared: DeclaredType | undefined): string | undefined {
  if (declared?.kind === "primitive") {
    return { string: undefined, number: "Number", boolean: "Boolean" }[declared.name];
  }
  if (declared?.kind === "global") {
    return ["URL", "Date"].includes(declared.name) ? declared.name : undefined;
  }
  if (declared?.kind === "array") {
    return declared.element.kind === "primitive"
      ? `[${conversionFor(declared.element) ?? "String"}]`
      : undefined;
  }
  const { NumberLike, BooleanLike } = ts.TypeFlags;
  const parts = declared?.kind === "other" && declared.type.isUnion() ? declared.type.types : [];
  return parts.some(({ flags }) => flags & (NumberLike | BooleanLike)) ? "schema" : undefined;
}

function showsType(given: Value | undefined): boolean {
  return !isAbsent(given) && !(given?.kind === "literal" && given.value === null);
}

function checkSettingTypes(
  { model, report }: Context,
  beans: readonly StaticBean[],
  hasBinder: HasBinder,
): void {
  const warn = (node: ts.Node, label: string, declared: DeclaredType, fix: string): void => {
    const message = `${label} takes ${shownType(model, declared.type)}, but the runtime will not know that, so a setting that is text is not converted.`;
    report.add(false, node, "unknown-type", message, fix);
  };
  const needs = beans.flatMap((bean) => bean.needs);
  const injected = new Set(needs.map(({ node }) => node));
  for (const element of annotatedElements(model)) {
    const annotation = findBuiltIn(element, "Value");
    if (
      !annotation?.hasAllMembers ||
      !injected.has(annotation.node) ||
      model.isTest(element.node)
    ) {
      continue;
    }
    const { members, node } = annotation;
    if (showsType(members.get("type")) || showsType(members.get("default"))) continue;
    const declared = element.takes();
    const type = conversionFor(declared);
    if (!declared || !type) continue;
    const isKnown =
      isInMetadata(model, node, declared) || (type === "[String]" && emitsMetadata(model));
    if (type !== "schema" && (isKnown || hasBinder(node))) continue;
    // The usual default of a list is an empty one, which does not show the type of its items.
    const otherwise = type.startsWith("[") ? "" : ", or give it a default";
    const fix =
      type === "schema" ? "Give it a schema as its type." : `Add { type: ${type} }${otherwise}.`;
    warn(node, element.label, declared, fix);
  }
  for (const { written, node, label, type: declared } of needs) {
    const lacksType =
      written?.kind === "call" && written.callee === "setting" && written.arguments.length === 1;
    const type = lacksType && !model.isTest(node) && conversionFor(declared);
    if (type) warn(node, label, declared!, `Name its type, as in setting(name, ${type}).`);
  }
}

/** Finds the declared types that a program relies on, though nothing brings them to the runtime. */
export function checkRuntimeTypes(context: Context, isPlugin: boolean): void {
  const { model, wiring } = context;
  // A library, or a part of a program, is built and loaded by something else.
  if (wiring.roots.length === 0) return;
  const loaded = once(() => loadedBinders(model));
  const hasPlugin = once(() => isPlugin || isBuiltWithPlugin(model));
  const hasBinder: HasBinder = (node) => hasPlugin() || loaded()(node.getSourceFile());
  // Where nothing is resolved, the project may be only a part of what runs.
  const asksForBeans = wiring.requests.some(({ isInTest }) => !isInTest);
  const beans = asksForBeans ? wiring.allBeans() : [...wiring.usedBeans()];
  if (!isPlugin) checkBinders(context, beans, hasBinder);
  if (!hasPlugin()) checkScripts(context);
  checkSettingTypes(context, beans, hasBinder);
}

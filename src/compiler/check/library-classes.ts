// A built library's declarations show no decorators, so what its classes need cannot be read.
import { ts } from "ts-morph";
import { lineageOf } from "../scan/lineage.js";
import { memoized } from "../scan/memo.js";
import type { ClassModel } from "../scan/model.js";
import type { Need } from "../wiring/need.js";
import { constructorOwner } from "../wiring/needs.js";
import type { StaticBean } from "../wiring/static-beans.js";
import type { Context } from "./context.js";

function takesArguments({ constructorParameters }: ClassModel): boolean {
  return !!constructorParameters?.some(({ isOptional }) => !isOptional);
}

const dependsOnBeanwire = memoized(({ fileName }: ts.SourceFile): boolean => {
  const manifest = ts.findConfigFile(fileName, (path) => ts.sys.fileExists(path), "package.json");
  return /"beanwire"\s*:/.test((manifest && ts.sys.readFile(manifest)) ?? "");
});

function mayBeAnnotated({ file }: ClassModel): boolean {
  return dependsOnBeanwire(file);
}

function noteUnread({ report }: Context, node: ts.Node, type: ClassModel): void {
  // Arguments say nothing of the members that an annotated class may have.
  const way = mayBeAnnotated(type) ? "a factory" : "args or a factory";
  report.addUnseen(
    node,
    "library-class",
    `${type.name} is a library's, so what it needs in turn cannot be read.`,
    `Register it with ${way}, or call container.validate() in a test.`,
  );
}

/** Notes a need for a library's class that is built on demand. */
export function noteLibraryClass(context: Context, need: Need, type: ClassModel): void {
  if (context.model.symbols.packageOf(type.node) === "beanwire") return;
  if (!takesArguments(type) && !mayBeAnnotated(type)) return;
  context.report.giveUp(need);
  noteUnread(context, need.node, type);
}

/** Notes a library's class that is registered, and may have annotations. */
export function noteRegisteredLibraryClass(context: Context, { provider }: StaticBean): void {
  if (provider.kind !== "class" || !provider.site || !provider.class.isAmbient) return;
  const { site, class: type } = provider;
  if (context.model.symbols.packageOf(type.node) === "beanwire" || !mayBeAnnotated(type)) return;
  noteUnread(context, site.call.arguments[0] ?? site.call, type);
}

/** Notes a bean of the project that may inherit needs from a library's class. */
export function noteLibraryBase({ model, report }: Context, { provider, needs }: StaticBean): void {
  const type = provider.kind === "class" && provider.class;
  const base = type && lineageOf(type).findLast(({ isAmbient }) => isAmbient);
  if (!base || base === type || model.symbols.packageOf(base.node) === "beanwire") return;
  const declarer = constructorOwner(type);
  const isPassedNothing = !needs.some(({ isConstructorArgument }) => isConstructorArgument);
  const lacksArguments = declarer?.isAmbient && isPassedNothing && takesArguments(declarer);
  if (!lacksArguments && !mayBeAnnotated(base)) return;
  // Arguments say nothing of the members that an annotated base may have.
  const joint = mayBeAnnotated(base) ? "and" : "or";
  const way = lacksArguments ? `Give ${type.name} @Bean({ args }), ${joint} call` : "Call";
  report.addUnseen(
    type.extends?.node ?? type.node,
    "library-class",
    `${base.name} is a library's, so the needs that ${type.name} inherits from it cannot be read.`,
    `${way} container.validate() in a test.`,
  );
}

// Declared types reach the runtime only through metadata or a binder.
import { sortByPlace } from "../diagnostic.js";
import { locationOf } from "../location.js";
import { once } from "../scan/memo.js";
import { isSuppressedAt } from "../scan/suppressions.js";
import { needsBinder } from "../wiring/metadata.js";
import type { StaticBean } from "../wiring/static-beans.js";
import { listOfNames } from "../wording.js";
import { isBuiltWithPlugin, loadedBinders } from "./build-setup.js";
import { untypedParameter } from "./constructors.js";
import type { Context } from "./context.js";
import { type HasBinder, checkSectionTypes, checkSettingTypes } from "./setting-types.js";
import { checkScripts } from "./unbound-scripts.js";

/** One warning for them all, since one import mends them all. */
function checkBinders(context: Context, beans: readonly StaticBean[], hasBinder: HasBinder): void {
  const { model, wiring, report } = context;
  const unbound = beans.flatMap((bean) => {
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
    if (!need || isSuppressedAt(model, need.node, "missing-binder")) return [];
    return { ...locationOf(need.node), need };
  });
  const needs = sortByPlace(unbound).map(({ need }) => need);
  if (!needs[0]) return;
  const [first, ...others] = new Set(needs.map(({ label }) => label));
  const also = others.length > 0 ? ` The same holds for ${listOfNames(others)}.` : "";
  const message = `${first} takes its bean by its declared type, which the runtime gets only from a binder, and the program imports none.${also}`;
  const fix =
    'Run beanwire generate and import "./beanwire.generated.js" first, build with beanwire/plugin, or name the token.';
  report.add(false, needs[0].node, "missing-binder", message, fix);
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
  checkSectionTypes(context, beans, hasBinder);
}

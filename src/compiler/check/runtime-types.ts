// Declared types reach the runtime only through metadata or a binder.
import { sortByPlace } from "../diagnostic.js";
import { warningAt } from "../location.js";
import { once } from "../scan/memo.js";
import { needsBinder } from "../wiring/metadata.js";
import type { StaticBean } from "../wiring/static-beans.js";
import { count } from "../wording.js";
import { isBuiltWithPlugin, loadedBinders } from "./build-setup.js";
import { untypedParameter } from "./constructors.js";
import type { Context } from "./context.js";
import { type HasBinder, checkSectionTypes, checkSettingTypes } from "./setting-types.js";
import { withoutSuppressed } from "./suppression.js";
import { checkScripts } from "./unbound-scripts.js";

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

import { resolve } from "node:path";
import type { ts } from "ts-morph";
import { Layouts } from "../layout/layouts.js";
import { annotatedElements } from "../scan/elements.js";
import { lineageOf } from "../scan/lineage.js";
import type { Model } from "../scan/model.js";
import type { StageResult } from "../stage.js";
import { Wiring } from "../wiring/wiring.js";
import { checkAliases } from "./aliases.js";
import { checkArguments } from "./arguments.js";
import { checkBeanCalls } from "./bean-calls.js";
import { checkBeanTypes } from "./bean-types.js";
import { checkCircularImports } from "./circular-imports.js";
import { coverageOf } from "./coverage.js";
import { checkDeprecations } from "./deprecations.js";
import { checkGraphRules } from "./graph-rules.js";
import { noteHiddenMembers } from "./hidden-members.js";
import { checkModules } from "./modules.js";
import { checkNeeds } from "./needs.js";
import { checkOverrides } from "./overrides.js";
import { type Findings, sparingInjectors } from "./own-injectors.js";
import { sparingPackages } from "./packages.js";
import { checkPlacement } from "./placement.js";
import { checkProviders } from "./providers.js";
import { Report } from "./report.js";
import { checkRequests } from "./requests.js";
import { checkRuntimeTypes } from "./runtime-types.js";
import { checkAttributeTypes } from "./setting-types.js";
import { checkSettings } from "./settings.js";
import { checkTarget } from "./target.js";
import { checkUninjected } from "./uninjected.js";
import { valueUses } from "./value-uses.js";
import { checkValues } from "./values.js";
import { checkViews } from "./views.js";

/** What the check takes beside the model. */
export interface CheckOptions {
  /** Paths of the pages that views with no layout of their own are found in. */
  readonly html?: readonly string[] | undefined;
  /**
   * The files whose findings are wanted quickly, as after a save. A mistake that shows only on a
   * long path through other files may then be missed, and `coverage` is of no use.
   */
  readonly only?: ReadonlySet<ts.SourceFile> | undefined;
  /** The bundler plugin builds the program, so each class gets its binder. */
  readonly isPlugin?: boolean | undefined;
}

/** What the check found. */
interface CheckResult extends StageResult, Findings {
  /** The program makes a container, and so has beans that a test can validate. */
  readonly hasContainer: boolean;
}

/** The files, their calls, and the classes that are in them or inherit from one that is. */
function focusOn(model: Model, only: ReadonlySet<ts.SourceFile>): Model {
  return {
    ...model,
    files: model.files.filter((file) => only.has(file)),
    classes: model.classes.filter((one) => lineageOf(one).some(({ file }) => only.has(file))),
    calls: model.calls.filter((call) => only.has(call.getSourceFile())),
  };
}

function checkPart(whole: Model, focus: Model | undefined, options: CheckOptions): CheckResult {
  const model = focus ?? whole;
  const { html = [], isPlugin = false } = options;
  const layouts = new Layouts(whole, html);
  const wiring = new Wiring(whole, focus);
  const context = { model, wiring, report: new Report(model, wiring) };
  checkNeeds(context);
  checkRequests(context);
  checkBeanCalls(context);
  checkAliases(context);
  checkModules(context);
  checkProviders(context);
  checkGraphRules(context);
  checkUninjected(context);
  checkRuntimeTypes(context, isPlugin);
  checkAttributeTypes(context);
  const uses = valueUses(model, wiring);
  noteHiddenMembers(context, uses);
  const found = [
    checkPlacement(model),
    checkValues(model, uses),
    checkSettings(model),
    checkArguments(model, wiring),
    context.report.diagnostics,
    checkBeanTypes(context),
    checkViews(model, layouts),
    checkOverrides(model),
    checkDeprecations(whole, model.files, uses),
    checkCircularImports(whole, annotatedElements(model)),
    isPlugin ? [] : checkTarget(model),
  ].flat();
  const all = {
    diagnostics: sparingPackages(context, found),
    coverage: () => coverageOf(context, layouts),
  };
  const recheck = (other: Model): Findings => checkPart(other, undefined, options);
  return {
    ...(focus ? all : sparingInjectors(context, all, recheck)),
    inputs: layouts.inputs,
    hasContainer: wiring.roots.length > 0,
  };
}

/** Everything that is certainly wrong in the model, and the warnings. */
export function check(model: Model, options: CheckOptions = {}): CheckResult {
  const { only } = options;
  if (only) {
    const quick = checkPart(model, focusOn(model, only), options);
    const paths = [...only].map(({ fileName }) => resolve(fileName));
    // The rest of the program may explain a finding away, so only the lack of one is trusted.
    if (!quick.diagnostics.some(({ file }) => paths.includes(file))) {
      return { ...quick, diagnostics: [] };
    }
  }
  return checkPart(model, undefined, options);
}

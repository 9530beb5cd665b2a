import type { ts } from "ts-morph";
import type { Coverage } from "../coverage.js";
import { Layouts } from "../layout/layouts.js";
import type { Model } from "../scan/model.js";
import type { StageResult } from "../stage.js";
import { Wiring } from "../wiring/wiring.js";
import { checkAliases } from "./aliases.js";
import { checkArguments } from "./arguments.js";
import { checkBeanTypes } from "./bean-types.js";
import { checkCircularImports } from "./circular-imports.js";
import { coverageOf } from "./coverage.js";
import { checkDecoratorOrder } from "./decorator-order.js";
import { checkDeprecations } from "./deprecations.js";
import { checkGraphRules } from "./graph-rules.js";
import { checkNeeds } from "./needs.js";
import { checkOverrides } from "./overrides.js";
import { checkPlacement } from "./placement.js";
import { Report } from "./report.js";
import { checkRequests } from "./requests.js";
import { checkRuntimeTypes } from "./runtime-types.js";
import { checkSettings } from "./settings.js";
import { checkTarget } from "./target.js";
import { valueUses } from "./value-uses.js";
import { checkValues } from "./values.js";
import { checkViews } from "./views.js";

/** What the check takes beside the model. */
export interface CheckOptions {
  /** Paths of the pages that views with no layout of their own are found in. */
  readonly html?: readonly string[] | undefined;
  /** The files whose findings are wanted. Those of other files may then be left out. */
  readonly only?: ReadonlySet<ts.SourceFile> | undefined;
  /** The bundler plugin builds the program, so each class gets its binder. */
  readonly isPlugin?: boolean | undefined;
}

/** What the check found. */
export interface CheckResult extends StageResult {
  /** Works out how much it could see. */
  readonly coverage: () => Coverage;
}

/** Everything that is certainly wrong in the model, and the warnings. */
export function check(model: Model, options: CheckOptions = {}): CheckResult {
  const { html = [], isPlugin = false } = options;
  const layouts = new Layouts(model, html);
  const wiring = new Wiring(model);
  const context = { model, wiring, report: new Report(model, wiring) };
  checkNeeds(context);
  checkRequests(context);
  checkAliases(context);
  checkGraphRules(context);
  checkRuntimeTypes(context, isPlugin);
  const uses = valueUses(model, wiring);
  const diagnostics = [
    checkPlacement(model),
    checkValues(model, uses),
    checkSettings(model),
    checkArguments(model, wiring),
    context.report.diagnostics,
    checkBeanTypes(model, wiring),
    checkViews(model, layouts),
    checkOverrides(model),
    checkDeprecations(model, uses),
    checkCircularImports(model),
    checkDecoratorOrder(model),
    isPlugin ? [] : checkTarget(model),
  ].flat();
  return { diagnostics, inputs: layouts.inputs, coverage: () => coverageOf(context, layouts) };
}

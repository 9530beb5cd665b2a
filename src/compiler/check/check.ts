import { Layouts } from "../layout/layouts.js";
import type { StageResult } from "../pipeline.js";
import type { Model } from "../scan/model.js";
import { Wiring } from "../wiring/wiring.js";
import { checkArguments } from "./arguments.js";
import { checkBeanTypes } from "./bean-types.js";
import { checkBeans } from "./beans.js";
import { checkCycles } from "./cycles.js";
import { checkDeprecations } from "./deprecations.js";
import { checkOverrides } from "./overrides.js";
import { checkPlacement } from "./placement.js";
import { checkScopes } from "./scopes.js";
import { checkSettings } from "./settings.js";
import { valueUses } from "./value-uses.js";
import { checkValues } from "./values.js";
import { checkViews } from "./views.js";

/** Everything that is certainly wrong in the model, and the warnings. `pages` are HTML files. */
export function check(model: Model, pages: readonly string[] = []): StageResult {
  const layouts = new Layouts(model, pages);
  const wiring = new Wiring(model);
  const uses = valueUses(model);
  const diagnostics = [
    checkPlacement(model),
    checkValues(model, uses),
    checkSettings(model),
    checkArguments(model),
    checkBeans(model, wiring),
    checkBeanTypes(model, wiring),
    checkCycles(wiring),
    checkScopes(wiring),
    checkViews(model, layouts),
    checkOverrides(model),
    checkDeprecations(model, uses),
  ].flat();
  return { diagnostics, inputs: layouts.inputs };
}

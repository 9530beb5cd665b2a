import { findBuiltIn } from "../scan/annotations.js";
import { hasKnownLineage, lineageOf } from "../scan/lineage.js";
import { moduleAnnotationOf } from "../wiring/providers.js";
import type { Context } from "./context.js";

/** Finds a class that is used as a module, or has `@Provides`, but has no `@Module`. */
export function checkModules({ model, wiring, report }: Context): void {
  for (const {
    node,
    class: { name },
  } of wiring.registry.nonModules) {
    const fix = "Add @Module() to it. A plain class goes in a module's beans, or to register().";
    report.add(!model.isTest(node), node, "invalid-annotation", `${name} is not a module.`, fix);
  }
  const modules = model.classes.filter(moduleAnnotationOf);
  const inModules = new Set(modules.flatMap(lineageOf));
  for (const owner of model.classes) {
    const mayBeOne =
      owner.isAbstract || owner.otherDecorators.length > 0 || !hasKnownLineage(owner);
    const provides = owner.members.map((member) => findBuiltIn(member, "Provides")).find(Boolean);
    if (!provides || mayBeOne || inModules.has(owner)) continue;
    const message = `${owner.name} has @Provides, but is no module.`;
    report.add(
      false,
      provides.node,
      "invalid-annotation",
      message,
      "Add @Module() to it, and install it.",
    );
  }
}

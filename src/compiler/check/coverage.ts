import { ts } from "ts-morph";
import type { Coverage } from "../coverage.js";
import type { Layouts } from "../layout/layouts.js";
import { surroundingsOf } from "../layout/surroundings.js";
import { isBuiltIn } from "../scan/annotations.js";
import { appliedAnnotations } from "../scan/lineage.js";
import type { AnnotationModel } from "../scan/model.js";
import { itemsOf, textOf } from "../scan/value.js";
import type { Context } from "./context.js";
import { noteUntraced } from "./untraced.js";
import { usesViews } from "./views.js";

function selectorsOf(annotation: AnnotationModel): ReturnType<typeof itemsOf> {
  const isView = isBuiltIn(annotation, "InjectView", "InjectViews");
  return itemsOf(annotation.members.get(isView ? "value" : "source"));
}

/** The annotations that name a selector. */
function viewPoints({ model, report }: Context, layouts: Layouts): ts.Node[] {
  const bases = new Set(model.classes.map(({ base }) => base));
  return model.classes.flatMap((owner) => {
    const uses = appliedAnnotations(owner)
      .filter(usesViews)
      .map(({ annotation }) => annotation);
    const named = uses.filter((one) =>
      selectorsOf(one).some((at) => at.kind === "computed" || textOf(at)),
    );
    if (named.length === 0) return [];
    const hasLayout = surroundingsOf(layouts, owner).length > 0;
    // A base class may leave its layout to its subclasses.
    if (!hasLayout && (owner.isAbstract || bases.has(owner))) return [];
    if (!hasLayout) {
      const message = `The layout of ${owner.name} is not known, so its selectors are not checked.`;
      const fix =
        "Pass its page with --html, or give @ContentView a literal or an imported .html file.";
      report.addUnseen(owner.node.name ?? named[0]!.node, "unknown-layout", message, fix);
    }
    for (const use of named) {
      const computed = selectorsOf(use).find(
        ({ kind, node }) =>
          kind === "computed" &&
          model.checker.getTypeAtLocation(node).flags & ts.TypeFlags.StringLike,
      );
      if (computed) {
        report.addUnseen(
          computed.node,
          "computed-selector",
          "This selector is computed.",
          "Write a literal or a const.",
        );
      }
      if (computed ?? !hasLayout) report.giveUp(use);
    }
    return named.map(({ node }) => node);
  });
}

/** How much the checks could see. Call it after them. Tests are left out. */
export function coverageOf(context: Context, layouts: Layouts): Coverage {
  const { model, wiring, report } = context;
  for (const blindSpot of wiring.registry.blindSpots) {
    // A parent matters only to a token that nothing else provides.
    if (blindSpot.cause !== "parent-container") report.addBlindSpot(blindSpot);
  }
  noteUntraced(context);
  const needs = wiring.allBeansAndHosts().flatMap((bean) => bean.needs);
  const nodes = new Set([
    ...needs.filter(({ isIndirect }) => !isIndirect).map(({ node }) => node),
    ...viewPoints(context, layouts),
  ]);
  const points = [...nodes].filter((node) => model.isOwn(node) && !model.isTest(node));
  const checked = points.filter((node) => report.isDecided(node)).length;
  if (checked < points.length) report.addBlindSpotsOfTests();
  return { injectionPoints: points.length, checked, ...report.places() };
}

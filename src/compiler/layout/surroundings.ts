// Where a class's views are looked for.
import { findBuiltIn } from "../scan/annotations.js";
import { appliedAnnotations, hasKnownLineage, lineageOf } from "../scan/lineage.js";
import type { ClassModel } from "../scan/model.js";
import { isOn } from "../scan/value.js";
import type { Layouts } from "./layouts.js";
import type { Markup } from "./markup.js";

/** The markup that one root of a class has. */
export interface Surroundings {
  /** What is surely there. Messages name it. */
  readonly own: readonly Markup[];
  /** What else may be below the root. */
  readonly others: () => readonly Markup[];
  /** The root may be, or lie in, an element that is not in the markup. */
  readonly hasOuterElements: boolean;
  /** What lies in nested components is passed over. */
  readonly isEncapsulated: boolean;
}

/** The pages and all that may be put into them, if any pages are known. */
export function anywhereIn(layouts: Layouts, isEncapsulated: boolean): Surroundings | undefined {
  if (layouts.pages.length === 0) return undefined;
  return { own: layouts.pages, others: layouts.everything, hasOuterElements: true, isEncapsulated };
}

/** Whether the class may get a layout in a way that the source does not show. */
function mayHaveHiddenLayout(model: ClassModel): boolean {
  return (
    !hasKnownLineage(model) ||
    lineageOf(model).some(({ otherDecorators }) => otherDecorators.length > 0) ||
    appliedAnnotations(model).some(({ annotation }) =>
      ["layout", "unknown"].includes(annotation.definition.phase ?? ""),
    )
  );
}

function withoutLayout(
  layouts: Layouts,
  model: ClassModel,
  isEncapsulated: boolean,
): Surroundings[] {
  if (mayHaveHiddenLayout(model)) return [];
  const roots = layouts.attachedTo(model);
  if (!roots) return [anywhereIn(layouts, isEncapsulated) ?? []].flat();
  // An inner controller comes first, and may have put its layout in.
  const others = (): Markup[] => layouts.ofClasses();
  return roots.map((root) => ({ own: [root], others, hasOuterElements: true, isEncapsulated }));
}

/** The surroundings of each of the class's roots that the source shows. */
export function surroundingsOf(layouts: Layouts, model: ClassModel): Surroundings[] {
  const lineage = lineageOf(model);
  // A shadow root that the class fills by itself is searched too.
  if (lineage.some(({ node }) => node.getText().includes(".attachShadow("))) return [];
  const isEncapsulated = lineage.some((one) => findBuiltIn(one, "Encapsulated"));
  const owner = lineage.findLast((one) => findBuiltIn(one, "ContentView"));
  if (!owner) return withoutLayout(layouts, model, isEncapsulated);
  const contentView = findBuiltIn(owner, "ContentView")!;
  const layout = layouts.of(contentView, owner.name);
  if (!layout) return [];
  const isShadow = isOn(contentView.members.get("shadow"));
  // A layout is added to the children that its root has in the page, or the page brings it along.
  const others = (): readonly Markup[] =>
    isShadow
      ? layouts.pages.flatMap((page) => page.templates("template[shadowrootmode]"))
      : layouts.pages;
  return [{ own: [layout], others, hasOuterElements: !isShadow, isEncapsulated }];
}

import { nearestName } from "../../core/errors/nearest-name.js";
import type { Diagnostic } from "../diagnostic.js";
import { checkEarlyBinding } from "../layout/early-bind.js";
import { listeningTypeOf } from "../layout/events.js";
import { checkKeys } from "../layout/keys.js";
import type { Layouts } from "../layout/layouts.js";
import type { Markup, MatchedElement } from "../layout/markup.js";
import { dependsOnState, subjectsOf } from "../layout/selectors.js";
import { type Surroundings, anywhereIn, surroundingsOf } from "../layout/surroundings.js";
import { errorAt, warningAt } from "../location.js";
import { findBuiltIn, isBuiltIn, membersOf } from "../scan/annotations.js";
import { type Applied, appliedAnnotations } from "../scan/lineage.js";
import type { AnnotationModel, ClassModel, MemberModel, Model } from "../scan/model.js";
import { type Value, isOff, isOn, itemsOf, textOf } from "../scan/value.js";
import { checkViewType } from "./view-types.js";

function matchesIn(markups: readonly Markup[], selector: string): MatchedElement[] | undefined {
  try {
    return markups.flatMap((markup) => markup.find(selector));
  } catch {
    // Browsers know selectors that the parser does not.
    return undefined;
  }
}

function suggestion(markups: readonly Markup[], selector: string): string {
  const names = markups.flatMap((markup) => markup.names());
  const meant = selector.replace(/^[\w-]+$|[#.][\w-]+/g, (name) =>
    names.includes(name) ? name : (nearestName(name, names) ?? name),
  );
  return meant !== selector && matchesIn(markups, meant)?.length ? `Did you mean "${meant}"? ` : "";
}

/** Only a warning: a custom element with a shadow root leaves its children to the outer class. */
function checkNesting({ own, others }: Surroundings, label: string, value: Value): Diagnostic[] {
  const selector = textOf(value)!;
  const matches = matchesIn(own, selector) ?? [];
  const isNested = matches[0] && matches.every(({ component }) => component);
  // In a page, the custom element may be the class's own root.
  if (!isNested || own.some(({ isPage }) => isPage) || matchesIn(others(), selector)?.length) {
    return [];
  }
  const tag = `<${matches[0]!.component}>`;
  const message = `"${selector}", which ${label} needs, matches only inside ${tag}, and the class is @Encapsulated.`;
  const fix = `Move the element out of ${tag}, unless that has a shadow root.`;
  return [warningAt(value.node, "missing-view", message, fix)];
}

function checkPresence(where: Surroundings, label: string, value: Value): Diagnostic[] {
  const { own, others, hasOuterElements, isEncapsulated } = where;
  const selector = textOf(value);
  if (selector === undefined || dependsOnState(selector)) return [];
  if (matchesIn(own, selector)?.length !== 0) {
    return isEncapsulated ? checkNesting(where, label, value) : [];
  }
  const all = [...own, ...others()];
  if (matchesIn(all, selector)?.length !== 0) return [];
  const hint = suggestion(own, selector);
  const message = `Nothing matches "${selector}", which ${label} needs, in ${own.map(({ name }) => name).join(" or ")}.`;
  const fix = `${hint}Correct the selector, or pass { optional: true }.`;
  // The rest of the selector may match outside the layout, and a custom element may add children.
  const mayMatch =
    (hasOuterElements && matchesIn(all, subjectsOf(selector).join())?.length !== 0) ||
    (!isEncapsulated && matchesIn(own, "*")!.some(({ tag }) => tag.includes("-")));
  return [(mayMatch && !hint ? warningAt : errorAt)(value.node, "missing-view", message, fix)];
}

function isRequired(annotation: AnnotationModel): boolean {
  const members = membersOf(annotation);
  return (
    annotation.hasAllMembers &&
    ["optional", "live", "delegate"].every((option) => isOff(members.get(option)))
  );
}

/** The elements of which one is sure to be injected; none if that is not known. */
function candidates(
  where: Surroundings | undefined,
  annotation: AnnotationModel,
): MatchedElement[] {
  const selector = textOf(annotation.members.get("value"));
  if (selector === undefined) return [];
  const known = where && !dependsOnState(selector) ? where.own : [];
  const inPages = known.length > 0 && known.every(({ isPage }) => isPage);
  const matches = matchesIn(inPages ? where!.others() : known, selector) ?? [];
  if (matches.length > 0) {
    const takesFirst = !inPages && !where!.isEncapsulated && !isBuiltIn(annotation, "InjectViews");
    return takesFirst ? matches.slice(0, 1) : matches;
  }
  const tags = subjectsOf(selector).map((subject) =>
    /^[a-z][\w-]*(?![\\|\w-])/i.exec(subject)?.[0].toLowerCase(),
  );
  // SVG has elements of these names too.
  const isClear = tags.every((tag) => tag && !["a", "script", "style", "title"].includes(tag));
  return isClear ? tags.map((tag) => ({ tag: tag!, isHtml: true })) : [];
}

function checkUse(
  model: Model,
  where: Surroundings | undefined,
  member: MemberModel,
  annotation: AnnotationModel,
): Diagnostic[] {
  const isView = isBuiltIn(annotation, "InjectView", "InjectViews");
  const selectors = itemsOf(annotation.members.get("source") ?? annotation.members.get("value"));
  return [
    ...(where && isRequired(annotation)
      ? selectors.flatMap((value) => checkPresence(where, member.label, value))
      : []),
    ...(isView
      ? checkViewType(model, member, annotation, candidates(where, annotation))
      : checkKeys(member, annotation)),
  ];
}

/** Whether the annotation is a view or an event whose selectors can be read. */
export function usesViews({ annotation }: Applied): boolean {
  const { definition } = annotation;
  if (isBuiltIn(annotation, "Attr")) return false;
  if (definition.origin === "defineAnnotation") return !!listeningTypeOf(definition);
  return definition.phase === "views" || definition.phase === "events";
}

/** A `slotted` selector is tried on the children that the host is given, and not on its layout. */
function searchedBy(
  layouts: Layouts,
  where: Surroundings | undefined,
  annotation: AnnotationModel,
): Surroundings | undefined {
  const slotted = membersOf(annotation).get("slotted");
  if (!annotation.hasAllMembers) return undefined;
  if (!where || where.hasOuterElements || isOff(slotted)) return where;
  return isOn(slotted) ? anywhereIn(layouts, where.isEncapsulated) : undefined;
}

function checkTemplate(layouts: Layouts, owner: ClassModel): Diagnostic[] {
  const value = findBuiltIn(owner, "ContentView")?.members.get("value");
  const selector = textOf(value);
  if (!value || selector === undefined || layouts.pages.length === 0 || dependsOnState(selector)) {
    return [];
  }
  const matches = matchesIn(layouts.everything(), selector);
  if (!matches || matches.some(({ tag }) => tag === "template")) return [];
  if (matches[0]) {
    const message = `"${selector}" matches a <${matches[0].tag}>, which is no <template>.`;
    return [
      errorAt(
        value.node,
        "wrong-view-type",
        message,
        "Put the layout into a <template>, or pass { html } instead.",
      ),
    ];
  }
  const message = `No <template> matches "${selector}" in ${layouts.pages.map(({ name }) => name).join(" or ")}.`;
  return [
    errorAt(
      value.node,
      "missing-view",
      message,
      `${suggestion(layouts.pages, selector)}Add the <template>, or pass { html } instead.`,
    ),
  ];
}

/** Finds the selectors that match nothing in their class's layout, and the views of a wrong type. */
export function checkViews(model: Model, layouts: Layouts): Diagnostic[] {
  const bases = new Set(model.classes.map(({ base }) => base));
  return model.classes.flatMap((owner) => {
    const uses = appliedAnnotations(owner).filter(usesViews);
    // A base class may leave its layout to its subclasses, which are checked with its members.
    const isBase = owner.isAbstract || (bases.has(owner) && !findBuiltIn(owner, "ContentView"));
    const isChecked = uses.length > 0 && (!isBase || !!layouts.attachedTo(owner));
    const known = isChecked ? surroundingsOf(layouts, owner) : [];
    const checkIn = (where: Surroundings | undefined): Diagnostic[] =>
      uses.flatMap(({ member, annotation }) =>
        member ? checkUse(model, searchedBy(layouts, where, annotation), member, annotation) : [],
      );
    return [
      ...checkTemplate(layouts, owner),
      ...checkEarlyBinding(model, owner),
      ...(known.length > 0 ? known.flatMap(checkIn) : checkIn(undefined)),
    ];
  });
}

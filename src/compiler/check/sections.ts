// Checks the settings that `fromSettings` reads, by the runtime's own reader.
import type { ts } from "ts-morph";
import { SectionReader, settingName } from "../../bean/section-reader.js";
import type { BeanwireError } from "../../errors/beanwire-error.js";
import type { AnnotationModel, ClassModel } from "../scan/model.js";
import { type Value, isAbsent, textOf, textsOf } from "../scan/value.js";
import { rootOf } from "../wiring/containers.js";
import { describedClass } from "../wiring/described.js";
import type { Context } from "./context.js";
import { type Outline, outlinesOf, sureErrors } from "./settings-outline.js";
import { standInFor } from "./stand-ins.js";
import { classOfProperty } from "./value-uses.js";
import { type Visit, answersTo } from "./visits.js";
import { warnIfMissing } from "./written-settings.js";

/** A bean that is filled from the settings under a prefix. */
interface Section {
  readonly annotation: AnnotationModel;
  readonly bean: ClassModel | undefined;
  readonly prefix: string;
  /** Where findings belong. */
  readonly node: ts.Node;
}

/** The members and defaults that settings are laid over, unless some of them are hidden. */
function givenTo(annotation: AnnotationModel): ReadonlyMap<string, Value> | undefined {
  const { definition, members, hasAllMembers, settingsPrefix } = annotation;
  const last = annotation.arguments.at(-1);
  const written = settingsPrefix && last?.kind === "call" ? last.arguments[1] : undefined;
  const defaults = definition.options.get("defaults");
  const isShown = (value: Value | undefined): boolean =>
    isAbsent(value) || value?.kind === "object";
  if (!definition.hasAllOptions || !(settingsPrefix ?? hasAllMembers)) return undefined;
  if (!isShown(written) || !isShown(defaults)) return undefined;
  const all = [...(defaults?.kind === "object" ? defaults.properties : []), ...members];
  return new Map(all.filter(([, value]) => !isAbsent(value)));
}

function checkKeysAndValues(
  { model, report }: Context,
  { annotation: { definition }, bean, prefix, node }: Section,
  given: ReadonlyMap<string, Value>,
  outlines: readonly Outline[],
): void {
  const untyped = [...given].flatMap(([name, { kind }]) => (kind === "literal" ? [] : name));
  const option = definition.options.get("unmatched");
  const isSkipping = !isAbsent(option) && !/^(error|assign)$/.test(textOf(option) ?? "");
  // A member that is assigned makes its property, and a schema may rename and convert any.
  const made = [...given.keys()].filter((name) => !bean?.instanceType.getProperty(name));
  const standIn = bean && standInFor(model, bean, [...untyped, ...made]);
  if (!standIn || definition.options.has("schema")) return;
  const read = (sources: readonly object[]): BeanwireError[] => {
    const reader = new SectionReader(
      sources,
      { unmatched: isSkipping ? "skip" : "error" },
      undefined,
    );
    const target = { prefix, path: [], type: standIn.type, given: {}, others: [] };
    reader.attempt("", () => reader.readWhole(target));
    return reader.errors;
  };
  const wholes = outlines.filter(({ isWhole }) => isWhole);
  const certain = new Set(sureErrors(wholes, read).map(({ problem }) => problem));
  for (const { code, problem, fix } of sureErrors(outlines, read)) {
    // A later source may replace a value, but it takes no key away.
    const isKey = code === "UNMATCHED_MEMBER";
    const isCertain = isKey && standIn.isExact && certain.has(problem);
    report.add(isCertain, node, isKey ? "unmatched-member" : "type-mismatch", problem, fix);
  }
}

function checkSection(context: Context, section: Section, outlines: readonly Outline[]): void {
  const { annotation, bean, prefix, node } = section;
  const given = givenTo(annotation);
  if (!given) return;
  checkKeysAndValues(context, section, given, outlines);
  const { name, options } = annotation.definition;
  for (const member of textsOf(options.get("required")) ?? []) {
    if (given.has(member)) continue;
    warnIfMissing(context, { node, label: `@${name}` }, settingName(prefix, member), outlines);
  }
  // A nested value decorator reads its own part, unless it has a prefix of its own.
  for (const [member, value] of given) {
    if (value.kind !== "annotation" || value.annotation.settingsPrefix) continue;
    const inner = describedClass(value.annotation, classOfProperty(context.model, bean, member));
    const part = { annotation: value.annotation, bean: inner, prefix: settingName(prefix, member) };
    checkSection(context, { ...part, node }, outlines);
  }
}

/** Finds the keys and values that do not fit a bean from `fromSettings`, where they are written out. */
export function checkSections(context: Context, visit: Visit): void {
  const { model, wiring, report } = context;
  for (const { to } of answersTo(wiring, visit)) {
    const { provider } = to;
    const annotation = provider.kind === "described" ? provider.annotation : to.described;
    const written = annotation?.settingsPrefix;
    if (!annotation || !written) continue;
    const prefix = textOf(written);
    const outlines = outlinesOf(model, rootOf(visit.container));
    const bean = "class" in provider ? provider.class : undefined;
    if (prefix !== undefined) {
      checkSection(context, { annotation, bean, prefix, node: written.node }, outlines);
    } else if (outlines.some(({ isWhole }) => isWhole)) {
      const message = "This prefix is computed, so the settings under it are not checked.";
      report.giveUp(annotation);
      report.addUnseen(written.node, "computed-members", message, "Write a literal or a const.");
    }
  }
}

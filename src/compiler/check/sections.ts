// Checks the settings that `fromSettings` reads, by the runtime's own reader.
import type { ts } from "ts-morph";
import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { findSetting } from "../../settings/find-setting.js";
import { SectionReader, settingName } from "../../values/from-settings/section-reader.js";
import type { AnnotationModel, ClassModel, Model } from "../scan/model.js";
import { type Value, isAbsent, textOf, textsOf } from "../scan/value.js";
import { rootOf } from "../wiring/containers.js";
import { describedClass } from "../wiring/described.js";
import type { Context } from "./context.js";
import { errorsOf } from "./runtime-errors.js";
import { type Outline, outlinesOf, sureErrors } from "./settings-outline.js";
import { type Evidence, standInFor } from "./stand-ins.js";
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

/** What the runtime's reader finds in the sources. */
function errorsIn(
  model: Model,
  { annotation: { definition }, bean, prefix }: Section,
  given: ReadonlyMap<string, Value>,
  evidence: Evidence,
  outlines: readonly Outline[],
): BeanwireError[] {
  // A member that is given may make its property, and says how its setting is read.
  const isOpen = (name: string): boolean =>
    evidence === "initial" ||
    given.get(name)!.kind !== "literal" ||
    !bean!.instanceType.getProperty(name);
  const type = bean && standInFor(model, bean, [...given.keys()].filter(isOpen), evidence);
  // A schema may rename and convert members.
  if (!type || definition.options.has("schema")) return [];
  const option = definition.options.get("unmatched");
  const isStrict = isAbsent(option) || /^(error|assign)$/.test(textOf(option) ?? "");
  return sureErrors(outlines, (sources) => {
    const reader = new SectionReader(
      sources,
      { unmatched: isStrict ? "error" : "skip" },
      undefined,
    );
    reader.attempt("", () => reader.readWhole({ prefix, path: [], type, given: {}, others: [] }));
    // Whether the runtime knows a type depends on the build, and is checked by itself.
    return reader.errors.filter(({ code }) => code !== "UNKNOWN_TYPE");
  });
}

function checkKeysAndValues(
  { model, report }: Context,
  section: Section,
  given: ReadonlyMap<string, Value>,
  outlines: readonly Outline[],
): void {
  const errors = errorsIn(model, section, given, "declared", outlines);
  if (errors.length === 0) return;
  const wholes = outlines.filter(({ isWhole }) => isWhole);
  const sure = errorsIn(model, section, given, "initial", wholes).map(({ problem }) => problem);
  for (const { code, problem, fix } of errors) {
    // A source that is not written out may replace a value, but it takes no key away.
    const isKey = code === "UNMATCHED_MEMBER";
    const isCertain = sure.includes(problem) && (isKey || wholes.length === outlines.length);
    report.add(isCertain, section.node, isKey ? "unmatched-member" : "type-mismatch", problem, fix);
  }
}

/** Whether the section may be given as one setting, of JSON text. */
function mayBeJson(outlines: readonly Outline[], prefix: string): boolean {
  let value: unknown;
  const sources = outlines.map(({ variants }) => variants[0]!);
  errorsOf(() => (value = findSetting(sources, prefix)?.value));
  return typeof value === "string";
}

function checkSection(context: Context, section: Section, outlines: readonly Outline[]): void {
  const { annotation, bean, prefix, node } = section;
  const given = givenTo(annotation);
  if (!given) return;
  checkKeysAndValues(context, section, given, outlines);
  const { name, options } = annotation.definition;
  for (const member of textsOf(options.get("required")) ?? []) {
    if (given.has(member) || mayBeJson(outlines, prefix)) continue;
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

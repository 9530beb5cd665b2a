import type { Members } from "../../core/annotation/annotation-types.js";
import {
  type Schema,
  type SchemaResult,
  askSchema,
  issuePath,
  schemaFailure,
} from "../../core/annotation/schema.js";
import { copyValue } from "../../core/copy-value.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { chooseReadings, currentReading } from "../../settings/readings.js";
import { isVariableName } from "../../settings/sections.js";
import { settingNeed } from "../../settings/setting-need.js";
import {
  type Node,
  holdsSection,
  lastValue,
  nodeAt,
  opened,
  settingName,
  valueOf,
} from "../../settings/settings-tree.js";
import type { SettingsSource } from "../../settings/sources.js";
import type { BeanRules } from "../bean-recipe.js";
import { withoutSecrets } from "../member-schema.js";
import { needsContainer } from "../member-template.js";
import type { WriteOptions } from "../routes.js";
import type { BeanTarget } from "./bean-properties.js";
import { SectionBinder } from "./bind-section.js";
import { notAnObject } from "./bind-value.js";
import { deepMerge } from "./nested-beans.js";
import { SchemaProbe } from "./section-schema.js";

/** The keys under the prefix. A list or a lone value in their place is refused. */
function sectionAt(sources: readonly SettingsSource[], prefix: string): Node {
  const node = nodeAt(sources, prefix);
  const section = opened(node);
  const last = lastValue(node);
  if (!last || holdsSection(last)) return section;
  const value = valueOf(last);
  // A variable such as `USER` is another program's, and no mistake in the section `user`.
  const { key } = last;
  const isVariable = last.isVariable || (key.section === key.source && isVariableName(key.name));
  const isLone = typeof value !== "object" && !isVariable && section.entries.length === 0;
  if (isLone || Array.isArray(value)) throw notAnObject(prefix);
  return section;
}

/** Asks the schema before there are beans. It cannot judge the members that hold one, or `failed`. */
function askEarly(
  schema: Schema,
  members: Members,
  failed: ReadonlySet<string>,
  where: string,
): SchemaResult {
  const unbuilt = Object.keys(members).filter((name) => needsContainer(members[name]));
  const unknown = [...unbuilt, ...failed];
  let result;
  try {
    result = askSchema(schema, copyValue(members), where);
  } catch (error) {
    if (unknown.length > 0) return {};
    throw error;
  }
  const issues = result.issues?.filter((issue) => {
    const [member] = issuePath(issue);
    return member === undefined ? unknown.length === 0 : !unknown.includes(member);
  });
  return issues?.length ? { issues } : {};
}

/** The members that the settings under the prefix give. It throws all that is wrong with them. */
export function readSection(
  sources: readonly SettingsSource[],
  prefix: string,
  target: BeanTarget,
  { schema, required = [] }: BeanRules,
  options: WriteOptions,
  where: string,
): Members {
  const { given } = target;
  const binder = new SectionBinder(options, schema && new SchemaProbe(schema, given));
  const settings = binder.bind(sectionAt(sources, prefix), target);
  for (const name of required) {
    if (name in settings || given[name] !== undefined || binder.failed.has(name)) continue;
    const need = settingNeed(settingName(prefix, name), {});
    binder.attempt(name, () => need.read(sources, need));
  }
  if (schema) {
    const label = `${where}, with the settings "${prefix}",`;
    binder.attempt("", () => {
      const { issues } = chooseReadings(settings, (reading) =>
        askEarly(schema, deepMerge(given, reading) as Members, binder.failed, label),
      );
      if (issues) throw schemaFailure(withoutSecrets(issues, Object.keys(settings)), label);
    });
  }
  const { errors } = binder;
  if (errors.length === 0) return currentReading(settings) as Members;
  if (errors.length === 1) throw errors[0]!;
  const problem = `The settings "${prefix}" have ${errors.length} problems:`;
  throw new BeanwireError(errors[0]!.code, problem, "Correct each of them.", { errors });
}

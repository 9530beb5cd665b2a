// The `run` of a layout, a view or an event.
import { eventOf } from "../layout/events.js";
import { isBuiltIn } from "../scan/annotations.js";
import type { AnnotationModel, MemberModel } from "../scan/model.js";
import { type Value, isAbsent, isOff, textOf } from "../scan/value.js";
import { type Code, block, quote } from "./code.js";
import { noteText, objectText } from "./literals.js";
import { assignment, call, isReachable } from "./members.js";
import type { BinderModule } from "./module.js";

type Options = [string, Value][];

function isWritable([name, value]: Options[number]): boolean {
  if (name === "optional") return value.kind === "literal" && typeof value.value === "boolean";
  return name === "type" && (value.kind === "global" || !!textOf(value)?.endsWith("Element"));
}

/** The last argument of a call into the runtime, or `undefined` for options that it lacks. */
function optionsText(
  module: BinderModule,
  { members }: AnnotationModel,
  ...leading: string[]
): string | undefined {
  const options = [...members].filter(
    ([name, value]) =>
      !leading.includes(name) && !isAbsent(value) && !(name === "live" && isOff(value)),
  );
  if (!options.every(isWritable)) return undefined;
  const texts = options.map(([name, value]) => [name, noteText(module, value)] as const);
  return texts.length > 0 ? `, ${objectText(texts)}` : "";
}

function viewCode(module: BinderModule, annotation: AnnotationModel, member: MemberModel): Code {
  const selector = textOf(annotation.members.get("value"));
  const options = selector === undefined ? undefined : optionsText(module, annotation, "value");
  if (options === undefined) return [];
  const find = module.runtime(isBuiltIn(annotation, "InjectView") ? "findView" : "findViews");
  const found = `${find}(context, ${quote(selector!)}${options})`;
  const act =
    member.kind === "method"
      ? `${call(module, member, [found])};`
      : assignment(module, member, found);
  return block("run(host, context) {", [act], "},");
}

function eventCode(module: BinderModule, annotation: AnnotationModel, member: MemberModel): Code {
  const [event, selector] = [eventOf(annotation), textOf(annotation.members.get("source"))];
  if (!event || selector === undefined || annotation.members.has("type")) return [];
  // Its defaults and its schema may add options.
  if (annotation.definition.origin === "defineAnnotation") return [];
  const options = optionsText(module, annotation, "event", "source");
  if (options === undefined || member.kind !== "method") return [];
  const handler = `(event, view) => ${call(module, member, ["event", "view"])}`;
  const listen = `${module.runtime("listen")}(context, ${quote(selector)}, ${quote(event)}, ${handler}${options})`;
  return [`event: ${quote(event)},`, ...block("run(host, context) {", [`return ${listen};`], "},")];
}

/** The code for a layout, view or event. None for one that only the runtime's own step can do. */
export function viewStep(
  module: BinderModule,
  annotation: AnnotationModel,
  member: MemberModel | undefined,
): Code {
  if (isBuiltIn(annotation, "ContentView") && !member) {
    const act = `return ${module.runtime("insertLayout")}(host, context, layout);`;
    return block("run(host, context, layout) {", [act], "},");
  }
  if (!member || !isReachable(member) || !annotation.hasAllMembers) return [];
  if (isBuiltIn(annotation, "InjectView", "InjectViews")) {
    return viewCode(module, annotation, member);
  }
  return annotation.definition.phase === "events" ? eventCode(module, annotation, member) : [];
}

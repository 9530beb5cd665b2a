// Checks the calls of `createBean` and of a value decorator's `create`.
import { reach } from "../../core/reach.js";
import type { BeanCall } from "../wiring/bean-calls.js";
import { takesDeclaredClass } from "../wiring/described.js";
import type { Need } from "../wiring/need.js";
import { isRequiredSetting } from "../wiring/settings.js";
import type { Context } from "./context.js";

function takesContainer({ model }: Context, need: Need): boolean {
  if (need.described) return !!need.described.settingsPrefix;
  return need.shape === "setting" ? isRequiredSetting(model, need) : !need.isOptional;
}

function checkAlone(context: Context, { call, need: first }: BeanCall): void {
  const { wiring, report } = context;
  const needs = reach([first], (need) =>
    need.described ? wiring.answersTo(need).flatMap(({ to }) => to.needs) : [],
  );
  const unmet = [...needs].filter((need) => takesContainer(context, need));
  // Without a container the constructor is called with nothing, which it may well bear.
  const need = unmet.find((one) => one === first || !one.isConstructorArgument) ?? unmet[0];
  if (!need) return;
  const isCertain = need === first || !need.isConstructorArgument;
  const needer = need === first ? "fromSettings" : need.label;
  const message = `${first.label} is given no container, but ${needer} needs one.`;
  report.add(isCertain, call, "missing-bean", message, "Pass { container } after the members.");
}

function checkClass({ report }: Context, { call, annotation, container, need }: BeanCall): void {
  const { name, options, isCreateBean } = annotation.definition;
  const type = options.get("type");
  if (takesDeclaredClass(annotation.definition)) {
    const message = `@${name} has no type, so ${need.label} does not know what to make.`;
    report.add(true, call, "unknown-type", message, `Write defineValue("${name}", { type }).`);
  } else if (isCreateBean && type?.kind !== "class" && container !== "none") {
    const message = "The class that createBean makes is computed, so what it needs is not known.";
    report.addUnseen(type!.node, "computed-class", message, "Name it.");
  }
}

/** Finds the calls that lack a class or a container. */
export function checkBeanCalls(context: Context): void {
  for (const beanCall of context.wiring.beanCalls) {
    checkClass(context, beanCall);
    if (beanCall.container === "none") checkAlone(context, beanCall);
  }
}

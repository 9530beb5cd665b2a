import { ts } from "ts-morph";
import type { Need } from "./needs.js";
import type { StaticBean, Wiring } from "./wiring.js";

/** A dependency that is certain: `from` gets `to`, at once or on first use. */
export interface Link {
  readonly from: StaticBean;
  readonly to: StaticBean;
  /** `undefined` from an alias to its target. */
  readonly need: Need | undefined;
}

/** The dependencies of a bean that are neither optional nor open to another provider. */
export function certainLinks(wiring: Wiring, from: StaticBean): Link[] {
  const link = (answers: readonly StaticBean[], need?: Need): Link[] =>
    answers.length === 1 ? [{ from, to: answers[0]!, need }] : [];
  if (from.provider.kind === "alias") return link(wiring.beansOf(from.provider.target));
  return from.needs
    .filter(({ shape, isOptional }) => (shape === "one" || shape === "provider") && !isOptional)
    .flatMap((need) => link(wiring.answersTo(need), need));
}

function placeOf(call: ts.Node): ts.Node | undefined {
  return ts.findAncestor(call, (node) => ts.isFunctionLike(node) || ts.isSourceFile(node));
}

/** Whether one container is sure to hold all of these links as the source shows them. */
export function holdTogether(wiring: Wiring, links: readonly Link[]): boolean {
  const tokens = links.map(({ from: { provider }, need }) =>
    provider.kind === "alias" ? provider.target : need?.token,
  );
  if (tokens.some((token) => token && wiring.isOpen(token))) return false;
  const calls = links.flatMap(({ from, to }) =>
    [from.provider.call ?? [], to.provider.call ?? []].flat(),
  );
  return wiring.registry.containers <= 1 || new Set(calls.map(placeOf)).size <= 1;
}

/** `A.b → B.c → C`. */
export function pathOf(links: readonly Link[]): string {
  const steps = links.map(({ from, need }) => {
    if (!need) return from.name;
    return need.isConstructorArgument
      ? `${from.name}(${need.member})`
      : `${from.name}.${need.member}`;
  });
  const shown = steps.length > 30 ? [...steps.slice(0, 30), "…"] : steps;
  return [...shown, links.at(-1)!.to.name].join(" → ");
}

/** Where a finding about a path belongs: at its first need, else at a registration. */
export function anchorOf(links: readonly Link[]): ts.Node | undefined {
  const need = links.find((link) => link.need)?.need;
  return (
    need?.node ?? links.find(({ from }) => from.provider.call)?.from.provider.call?.arguments[0]
  );
}

// Checks the further tokens that `@Bean({ as })` gives a class.
import { findBuiltIn } from "../scan/annotations.js";
import { itemsOf } from "../scan/value.js";
import { isReplaced } from "../wiring/fallbacks.js";
import type { Offer } from "../wiring/registry.js";
import { tokenOf } from "../wiring/tokens.js";
import type { Context } from "./context.js";
import { cannotFit, shownType } from "./fit.js";
import { promisedBy } from "./misfits.js";

function checkFit({ model, report }: Context): void {
  for (const bean of model.classes) {
    for (const written of itemsOf(findBuiltIn(bean, "Bean")?.members.get("as"))) {
      const token = tokenOf(written);
      const promised = token && promisedBy(model, token);
      if (!token || !promised || !cannotFit(model, bean.instanceType, promised)) continue;
      const lacking = promised
        .getProperties()
        .find(({ name }) => !bean.instanceType.getProperty(name));
      const type = shownType(model, promised);
      const message = `${bean.name} is offered as ${token.name}, but is no ${type}${lacking ? `: it lacks "${lacking.name}"` : ""}.`;
      const fix = `Make it a ${type}, or correct the token.`;
      report.add(false, written.node, "type-mismatch", message, fix);
    }
  }
}

/** Whether a registration of the offered token already leads to the class. */
function isBuiltOtherwise({ wiring }: Context, { token, owner }: Offer): boolean {
  return wiring.registry
    .providersOf(token)
    .some(
      (one) =>
        (one.kind === "class" ? one.class : one.kind === "alias" && one.target.key) === owner,
    );
}

function checkLeftOut(context: Context): void {
  const { model, wiring, report } = context;
  const { registry, candidates } = wiring;
  const offers = [...registry.tokens.values()].flatMap((token) => registry.offersOf(token));
  if (offers.length === 0 || wiring.roots.length === 0 || registry.hasUnnamedClass) return;
  const needs = wiring.allNeeds();
  const keysOf = (some: typeof needs): Set<unknown> => new Set(some.map(({ token }) => token?.key));
  const required = keysOf(needs.filter(({ isOptional, shape }) => !isOptional && shape !== "all"));
  const wanted = keysOf(needs);
  const othersAreRegistered = [...registry.selfRegistered].some((one) =>
    findBuiltIn(one, "Bean")?.members.has("as"),
  );
  for (const offer of offers) {
    const { token, owner, written, provider } = offer;
    if (provider.kind !== "alias" || model.isTest(owner.node) || isBuiltOtherwise(context, offer)) {
      continue;
    }
    if (isReplaced(registry, token, provider)) continue;
    // Where nothing provides a required token, the finding stands at the need.
    const isMissed =
      candidates.registered(token).length > 0 ||
      (!required.has(token.key) && (wanted.has(token.key) || othersAreRegistered));
    if (
      !isMissed ||
      registry.inWiringFiles.has(owner) ||
      report.certaintyAbout(token) === "unknown"
    ) {
      continue;
    }
    const message = `Nothing registers ${owner.name}, so it is not among the beans of ${token.name}.`;
    report.add(false, written.node, "unregistered-bean", message, `Call register(${owner.name}).`);
  }
}

/** Finds a class that does not fit its `as`, and one whose `as` never takes effect. */
export function checkAliases(context: Context): void {
  checkFit(context);
  checkLeftOut(context);
}

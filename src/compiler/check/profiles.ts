// Profiles often come from the environment. Then a token must have a bean under all of them.
import { profilesIn } from "../../container/registry/profiles.js";
import { textsOf } from "../scan/value.js";
import { rootOf } from "../wiring/containers.js";
import { type StaticProvider, isActive, profilesOf } from "../wiring/providers.js";
import type { Context } from "./context.js";
import type { Visit } from "./visits.js";

/** Each name doubles the combinations to try. */
const MAX_NAMES = 8;

/** Whether one of the providers is there, whichever profiles are on. */
function coverEveryCase(providers: readonly StaticProvider[]): boolean {
  if (providers.some((one) => profilesOf(one).length === 0)) return true;
  const expressions = providers.flatMap(profilesOf).flatMap((one) => textsOf(one) ?? []);
  const names = [...new Set(expressions.flatMap(profilesIn))];
  if (names.length > MAX_NAMES) return false;
  // The empty name stands for a profile that no provider mentions, which turns `default` off.
  const combinations = [...names, ""].reduce<string[][]>(
    (all, name) => [...all, ...all.map((one) => [...one, name])],
    [[]],
  );
  return combinations.every((on) => providers.some((one) => isActive(one, on)));
}

/** Notes a required token that some of the container's computed profiles would leave with no bean. */
export function noteProfileGap({ wiring, report }: Context, { need, container }: Visit): void {
  const { token, label } = need;
  const root = rootOf(container);
  if (!token || root.profiles) return;
  const onDemand = wiring.candidates.onDemand(token) ?? [];
  const providers = wiring.candidates.registered(token).concat(onDemand);
  if (providers.length === 0 || coverEveryCase(providers)) return;
  report.giveUp(need);
  report.addUnseen(
    root.node,
    "uncertain-path",
    `The profiles are computed, and under some nothing provides ${token.name}, which ${label} needs.`,
    'Give one of its beans the opposite of the others\' profile, like "!prod". Or write the profiles out where each container is made, or call container.validate() in a test of each.',
  );
}

// What Spring Boot does with a file of settings, and loadSettings does not.
import type { Problems } from "../problems.js";
import type { Place } from "../source.js";

/** The keys that tie one document of a file to a profile. */
export const PROFILE_KEYS = ["spring.config.activate.on-profile", "spring.profiles"];

/** Reports a document for a profile, which would otherwise apply under every profile. */
export function refuseProfile(place: Place, problems: Problems): void {
  const fix = "Move it to a file of its own, and load that file when the profile is on.";
  problems.add(place, "A document for a Spring profile is not supported.", fix);
}

/** Warns of a placeholder in the value, which stays as it is written. */
export function warnOfPlaceholder(value: string, place: Place, problems: Problems): void {
  if (!/\$\{[\w.-]+[}:]/.test(value)) return;
  const fix = "Write the value out, and let a later source such as process.env override it.";
  problems.warn(place, "The ${…} in this value is not filled in.", fix);
}

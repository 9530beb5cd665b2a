import type { ts } from "ts-morph";
import type { Coverage, Unseen } from "../coverage.js";
import { type Diagnostic, sortByPlace } from "../diagnostic.js";
import { errorAt, locationOf, warningAt } from "../location.js";
import { append, once } from "../scan/memo.js";
import type { Model } from "../scan/model.js";
import type { Need } from "../wiring/need.js";
import type { BlindSpot } from "../wiring/registry.js";
import type { StaticToken } from "../wiring/tokens.js";
import type { Wiring } from "../wiring/wiring.js";
import { MAX_LISTED, listOfNames } from "../wording.js";
import { hasAcceptance, howToAccept, isAccepted } from "./acceptance.js";

/** What to say of each kind of place through which anything may be registered. */
const BLIND_SPOTS: Record<BlindSpot["cause"], readonly [message: string, fix: string]> = {
  "computed-token": [
    "The token that is registered here is computed, so it may be any that its type allows.",
    "Name it: a class, a literal, a const, or a member of an `as const` object or an enum.",
  ],
  "computed-class": [
    "The class that is registered here is computed, so it may be any @Bean.",
    "Name it, or loop over a const array of classes.",
  ],
  "computed-options": [
    "These options are computed, so they may register any token.",
    "Write them as an object literal with no spread.",
  ],
  "computed-module": [
    "The module that is installed here is computed, so it may provide any token.",
    "Name its class, from an import declaration rather than import().",
  ],
  "library-module": [
    "This module is a library's, so neither what it provides nor what its beans need is known.",
    "Call container.validate() in a test, which sees it.",
  ],
  "wiring-file": [
    "A wiring file is not read, so neither what it provides nor what its beans need is known.",
    "Load it in a test, and call container.validate().",
  ],
  "parent-container": [
    "The container may have a parent, which may provide any token.",
    "Write the options out without a parent, or register the tokens where the source shows it.",
  ],
  "shared-container": [
    "A container goes to or comes from code that is not in the project, which may register any token.",
    "Register the tokens in the project, or call container.validate() in a test.",
  ],
};

/** How sure it is that a token has no provider but those that the source shows. */
export type Certainty = "certain" | "outside-tests" | "unknown";

/** Collects what the checks of the wiring find, and what makes them give up. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];
  readonly #model: Model;
  readonly #wiring: Wiring;
  readonly #unseen = new Map<ts.Node, Pick<Unseen, "code" | "message" | "fix">>();
  readonly #undecided = new Set<ts.Node>();
  readonly #certainties = new Map<readonly BlindSpot[], Certainty>();
  /** The names of the tokens that look wrong, by the places that may explain that. */
  readonly #suspects = new Map<readonly BlindSpot[], Set<string>>();
  readonly #openLists = once(() =>
    this.#wiring.registry.lists.open().filter((list) => !this.#model.isTest(list)),
  );

  constructor(model: Model, wiring: Wiring) {
    this.#model = model;
    this.#wiring = wiring;
  }

  /** Adds a finding: an error if it is certain, else a warning. */
  add(isCertain: boolean, node: ts.Node, code: string, message: string, fix: string): void {
    this.diagnostics.push((isCertain ? errorAt : warningAt)(node, code, message, fix));
  }

  /** The same for a finding that a further registration would mend, which a list may yet hold. */
  addUnlessListed(...finding: Parameters<Report["add"]>): void {
    const [isCertain, node, , message] = finding;
    const lists = isCertain ? this.#openLists() : [];
    if (lists.length === 0) return this.add(...finding);
    this.giveUp({ node });
    for (const list of lists) {
      const doubt = `Other code may add to this list. If none does, there is an error: ${message}`;
      this.addUnseen(
        list,
        "computed-list",
        doubt,
        "Write all its items here, and declare it `as const`.",
      );
    }
  }

  /** Notes a place that hides something. What only tests hide does not concern the program. */
  addUnseen(node: ts.Node, code: string, message: string, fix: string): void {
    if (this.#model.isTest(node) || !this.#model.isOwn(node) || this.#unseen.has(node)) return;
    this.#unseen.set(node, { code, message, fix });
  }

  /** Notes a place through which tokens may be registered. */
  addBlindSpot({ node, cause }: BlindSpot): void {
    this.addUnseen(node, cause, ...BLIND_SPOTS[cause]);
  }

  /** If no place in the program explains why a check gave up, reports the blind spots in tests. */
  addBlindSpotsOfTests(): void {
    // A project that accepts some place relies on `validate` already.
    if (this.#unseen.size > 0 || this.#model.files.some(hasAcceptance)) return;
    for (const { node, cause } of this.#wiring.registry.blindSpots) {
      const [message, fix] = BLIND_SPOTS[cause];
      this.#unseen.set(node, { code: cause, message, fix });
    }
  }

  /** Notes that the need is neither known to be met nor known not to be. */
  giveUp({ node }: Pick<Need, "node">): void {
    this.#undecided.add(node);
  }

  /** Gives up on the need, and names its own place as the reason. */
  leaveUndecided(need: Pick<Need, "node">, code: string, message: string, fix: string): void {
    this.giveUp(need);
    this.addUnseen(need.node, code, message, fix);
  }

  /**
   * Call it when the token looks wrong. If the program may register it unseen, the places that
   * could do so are noted, as they are what keeps this from being a finding.
   */
  certaintyAbout(token: StaticToken): Certainty {
    const blindSpots = this.#wiring.blindSpotsFor(token);
    if (!this.#certainties.has(blindSpots)) {
      const inProgram = blindSpots.filter(({ node }) => !this.#model.isTest(node));
      inProgram.forEach((blindSpot) => this.addBlindSpot(blindSpot));
      const isTestsAlone = inProgram.length === 0 && this.#wiring.roots.length > 0;
      const doubt = isTestsAlone ? "outside-tests" : "unknown";
      this.#certainties.set(blindSpots, blindSpots.length === 0 ? "certain" : doubt);
    }
    return this.#certainties.get(blindSpots)!;
  }

  /** Gives up on a token that nothing is seen to provide, and names it at each place that may. */
  leaveToBlindSpots(need: Need, token: StaticToken): void {
    const blindSpots = this.#wiring.blindSpotsFor(token);
    this.#suspects.set(blindSpots, (this.#suspects.get(blindSpots) ?? new Set()).add(token.name));
    this.giveUp(need);
  }

  /** Whether no check gave up on the injection point. */
  isDecided(node: ts.Node): boolean {
    return !this.#undecided.has(node);
  }

  /** The places that hide something, by whether the user has accepted them. */
  places(): Pick<Coverage, "unseen" | "accepted"> {
    const [unseen, accepted]: [Unseen[], Unseen[]] = [[], []];
    const suspects = this.#suspectsByPlace();
    for (const [node, text] of this.#unseen) {
      const names = suspects.get(node);
      const message = text.message + (names ? ` Nothing else provides ${listOfNames(names)}.` : "");
      const place = { ...text, message, ...locationOf(node) };
      if (isAccepted(node, text.code)) accepted.push(place);
      else unseen.push({ ...place, fix: `${text.fix} ${howToAccept(text.code)}` });
    }
    return { unseen: sortByPlace(unseen), accepted: sortByPlace(accepted) };
  }

  #suspectsByPlace(): Map<ts.Node, string[]> {
    const byPlace = new Map<ts.Node, string[]>();
    for (const [blindSpots, names] of this.#suspects) {
      const first = [...names].slice(0, MAX_LISTED + 1);
      for (const { node } of blindSpots) first.forEach((name) => append(byPlace, node, name));
    }
    return byPlace;
  }
}

// The needs of a user's own injectors are checked like `@Inject`. Projects have passed without
// that, so only what is sure to fail is a finding. All else is one unseen place, the injector.
import { ts } from "ts-morph";
import { reach } from "../../core/reach.js";
import type { Coverage, Unseen } from "../coverage.js";
import { type Diagnostic, type SourceLocation, sortByPlace } from "../diagnostic.js";
import { isWithin } from "../location.js";
import { annotatedElements } from "../scan/elements.js";
import { lineageOf } from "../scan/lineage.js";
import { once } from "../scan/memo.js";
import type { ClassModel, DefinitionModel, Model } from "../scan/model.js";
import { someNode } from "../scan/syntax.js";
import { writtenSteps } from "../wiring/injectors.js";
import { classOfBean } from "../wiring/static-beans.js";
import { isAccepted } from "./acceptance.js";
import type { Context } from "./context.js";
import { Report } from "./report.js";

/** What one run of the checks found. */
export interface Findings {
  readonly diagnostics: readonly Diagnostic[];
  /** Works out how much it could see. */
  readonly coverage: () => Coverage;
}

const CODE = "own-injector";
const VALIDATE = "Call container.validate() in a test, which sees it.";

/** The `inject` option of the definition, if the word `needs` stands in its code. */
function injectorWithNeeds({ origin, options }: DefinitionModel): ts.Node | undefined {
  const injector = origin === "defineAnnotation" ? options.get("inject")?.node : undefined;
  const isNeeds = (node: ts.Node): boolean =>
    (ts.isIdentifier(node) || ts.isStringLiteral(node)) && node.text === "needs";
  return injector && someNode(injector, isNeeds) ? injector.parent : undefined;
}

/** Notes the injectors whose needs are not written out. */
export function noteOwnInjectors({ model, report }: Context): void {
  for (const definition of model.definitions) {
    const injector = !writtenSteps(model).has(definition) && injectorWithNeeds(definition);
    if (!injector) continue;
    const message = `What @${definition.name} needs is worked out when the program runs.`;
    report.addUnseen(injector, CODE, message, `${VALIDATE} Or return one literal list of needs.`);
  }
}

/** The classes that the program is seen to have built or injected, and their bases. */
function builtClasses({ wiring }: Context): Set<ClassModel> {
  const calls = wiring.containerCalls();
  const asked = calls.flatMap(({ needs }) => needs).flatMap((need) => wiring.answersTo(need));
  const beans = reach([...wiring.usedBeans(), ...asked.map(({ to }) => to)], (bean) =>
    wiring.resolutionsOf(bean).map(({ to }) => to),
  );
  const classes = [...[...beans].map(classOfBean), ...calls.map(({ host }) => host)];
  return new Set(classes.flatMap((type) => (type ? lineageOf(type) : [])));
}

/** The annotations that the finding stands on. One that stands elsewhere may be due to any. */
function causesOf(model: Model, finding: SourceLocation): DefinitionModel[] {
  const steps = writtenSteps(model);
  const uses = annotatedElements(model)
    .flatMap(({ annotations }) => annotations)
    .filter(({ definition, node }) => steps.has(definition) && isWithin(finding, node));
  return uses.length > 0 ? uses.map(({ definition }) => definition) : [...steps.keys()];
}

function isSureToFail(context: Context, finding: Diagnostic, built: Set<ClassModel>): boolean {
  const { model } = context;
  if (finding.severity !== "error" && finding.code !== "unregistered-bean") return false;
  const owner = model.classes.findLast(({ node }) => isWithin(finding, node));
  const isLeftToTests = causesOf(model, finding).every(({ options }) =>
    isAccepted(options.get("inject")!.node, CODE),
  );
  return !isLeftToTests && (!owner || built.has(owner));
}

function keyOf({ file, line, column, code }: Unseen): string {
  return JSON.stringify([file, line, column, code]);
}

/** The coverage, with the doubts and the places that are not `known` gathered at the injectors. */
function gathered(
  { model, wiring }: Context,
  coverage: Coverage,
  doubts: readonly Diagnostic[],
  known: ReadonlySet<string>,
): Coverage {
  const report = new Report(model, wiring);
  const added = coverage.unseen.filter((place) => !known.has(keyOf(place)));
  for (const finding of [...doubts, ...added]) {
    for (const definition of causesOf(model, finding)) {
      const injector = injectorWithNeeds(definition);
      const message = `What @${definition.name} needs may not be there. ${finding.message}`;
      if (injector) report.addUnseen(injector, CODE, message, VALIDATE);
    }
  }
  const { unseen, accepted } = report.places();
  return {
    ...coverage,
    unseen: sortByPlace([...coverage.unseen.filter((place) => known.has(keyOf(place))), ...unseen]),
    accepted: sortByPlace([...coverage.accepted, ...accepted]),
  };
}

/** The findings, less the doubtful ones that `recheck` does not give without the injectors. */
export function sparingInjectors(
  context: Context,
  found: Findings,
  recheck: (model: Model) => Findings,
): Findings {
  const { model, report } = context;
  const steps = writtenSteps(model);
  if (steps.size === 0) return found;
  const definitions = model.definitions.filter((definition) => !steps.has(definition));
  const without = once(() => recheck({ ...model, definitions }));
  const built = once(() => builtClasses(context));
  const doubts: Diagnostic[] = [];
  const diagnostics = found.diagnostics.flatMap((finding) => {
    const alike = without().diagnostics.filter((other) => keyOf(other) === keyOf(finding));
    if (alike.some(({ severity }) => severity === finding.severity)) return finding;
    if (isSureToFail(context, finding, built())) return finding;
    doubts.push(finding);
    return alike;
  });
  const coverage = (): Coverage => {
    for (const need of context.wiring.allNeeds()) {
      if (doubts.some((doubt) => isWithin(doubt, need.node))) report.giveUp(need);
    }
    const whole = found.coverage();
    const known = whole.unseen.length > 0 ? without().coverage().unseen.map(keyOf) : [];
    return gathered(context, whole, doubts, new Set(known));
  };
  return { diagnostics, coverage };
}

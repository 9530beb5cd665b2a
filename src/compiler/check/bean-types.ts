import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { errorAt, warningAt } from "../location.js";
import type { Model } from "../scan/model.js";
import type { Need } from "../wiring/need.js";
import type { Request } from "../wiring/requests.js";
import type { StaticBean } from "../wiring/static-beans.js";
import type { Context } from "./context.js";
import { cannotFit, shownType } from "./fit.js";
import { isGenericClass, misfit, promisedBy } from "./misfits.js";

/** The type that each bean must have for the member. */
function wantedType({ type, shape }: Need): ts.Type | undefined {
  if (shape === "one") return type?.type;
  if (shape === "all") return type?.type.getNumberIndexType();
  return shape === "provider" || shape === "current"
    ? type?.type.getCallSignatures()[0]?.getReturnType()
    : undefined;
}

function wrongShape(model: Model, { type, shape, label, node }: Need): Diagnostic[] {
  if (type?.kind !== "class" && type?.kind !== "primitive") return [];
  if (!["all", "provider", "current"].includes(shape) || type.type.getProperties().length === 0) {
    return [];
  }
  const declared = shownType(model, type.type);
  const [gets, example] =
    shape === "all" ? ["an array", `${declared}[]`] : ["a function", `() => ${declared}`];
  const message = `${label} is declared as ${declared}, but gets ${gets}.`;
  return [errorAt(node, "type-mismatch", message, `Declare it as ${example}.`)];
}

function fits(model: Model, given: ts.Type | undefined, wanted: ts.Type | undefined): boolean {
  return !!given && !!wanted && !cannotFit(model, given, wanted);
}

/** The fix where the right bean is registered in the wrong form. */
function registrationFix(model: Model, given: ts.Type, wanted: ts.Type): string | undefined {
  if (given.flags & ts.TypeFlags.Void) return "Have its provider return the bean.";
  if (fits(model, given.getConstructSignatures()[0]?.getReturnType(), wanted)) {
    return "Register the class with useClass, which makes an instance.";
  }
  const isPromise = fits(model, model.checker.getAwaitedType(given), wanted);
  return isPromise ? "Await the value before you register it." : undefined;
}

/** The same, or where it is injected in the wrong form. */
function likelyFix(model: Model, given: ts.Type, wanted: ts.Type): string | undefined {
  const isList =
    model.checker.isArrayType(wanted) && fits(model, given, wanted.getNumberIndexType());
  return (
    registrationFix(model, given, wanted) ?? (isList ? "Inject it with { all: true }." : undefined)
  );
}

function checkNeed(context: Context, from: StaticBean, need: Need): Diagnostic[] {
  const { model, wiring, report } = context;
  const { token, written, label, node } = need;
  if (!token) return [];
  const wanted = wantedType(need);
  if (!wanted) return wrongShape(model, need);
  // A token that is taken from the declared type fits it, but for its type arguments. Those of a
  // class provider are compared by name, where that type is checked.
  const isByName = ({ provider }: StaticBean): boolean =>
    provider.kind === "class" || provider.kind === "alias";
  if (!written && (!isGenericClass(token) || wiring.beansOf(token).every(isByName))) return [];
  const given = misfit(context, from, need, wanted);
  if (!given) return [];
  const certainty = given.isPromised ? undefined : report.certaintyAbout(token);
  if (certainty === "unknown") report.giveUp(need);
  const isSure = !certainty || (certainty === "certain" && !wiring.isForeign(token));
  const type = shownType(model, model.checker.getBaseTypeOfLiteralType(given.type));
  const gives = token.name === type ? "is given" : `${token.name} gives`;
  const taken = shownType(model, wanted);
  return [
    (isSure && !given.isMild ? errorAt : warningAt)(
      node,
      "type-mismatch",
      `${label} takes ${taken}, but ${gives} ${type === taken ? "another " : ""}${type}.`,
      likelyFix(model, given.type, wanted) ?? `Declare it with ${type}, or inject another token.`,
    ),
  ];
}

/** The type that a request takes each bean for, as in `resolve<Db>("db")`. */
function askedType({ checker }: Model, { call, method, need }: Request): ts.Type | undefined {
  const type = checker.getTypeAtLocation(call);
  const result = method.endsWith("Async") ? checker.getAwaitedType(type) : type;
  return need.shape === "all" ? result?.getNumberIndexType() : result;
}

/** Only a warning: the caller may use no more of the bean than it has. */
function checkRequest(context: Context, request: Request): Diagnostic[] {
  const { model, report } = context;
  const { need, isInTest } = request;
  const { token, label, node } = need;
  // tsc holds a request to the type of a token that has one.
  if (!token || isInTest || request.caller || promisedBy(model, token)) return [];
  const wanted = askedType(model, request);
  const given = wanted && misfit(context, undefined, need, wanted);
  if (!given || report.certaintyAbout(token) === "unknown") return [];
  const awaited = model.checker.getAwaitedType(given.type);
  if (request.method.endsWith("Async") && !cannotFit(model, awaited, wanted)) return [];
  const type = shownType(model, model.checker.getBaseTypeOfLiteralType(given.type));
  const message = `${label} takes ${token.name} for ${shownType(model, wanted)}, but it gives ${type}.`;
  const fix =
    registrationFix(model, given.type, wanted) ?? `Ask for ${type}, or for another token.`;
  return [warningAt(node, "type-mismatch", message, fix)];
}

/** Finds the beans whose type does not fit the member, parameter or call that takes them. */
export function checkBeanTypes(context: Context): Diagnostic[] {
  const { wiring } = context;
  return [
    ...wiring
      .allBeansAndHosts()
      .flatMap((bean) => bean.needs.flatMap((need) => checkNeed(context, bean, need))),
    ...wiring.requests.flatMap((request) => checkRequest(context, request)),
  ];
}

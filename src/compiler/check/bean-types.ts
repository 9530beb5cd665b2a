import type { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { errorAt } from "../location.js";
import type { Model } from "../scan/model.js";
import type { Need } from "../wiring/need.js";
import type { Wiring } from "../wiring/wiring.js";
import { shownType } from "./fit.js";
import { misfit } from "./misfits.js";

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

function checkNeed(model: Model, wiring: Wiring, need: Need): Diagnostic[] {
  const { token, written, label, node } = need;
  if (!token) return [];
  if (!written) return wantedType(need) ? [] : wrongShape(model, need);
  const wanted = wantedType(need);
  if (!wanted) return wrongShape(model, need);
  const given = misfit(model, wiring, token, wanted);
  if (!given) return [];
  const type = shownType(model, model.checker.getBaseTypeOfLiteralType(given));
  const gives = token.name === type ? "is given" : `${token.name} gives`;
  return [
    errorAt(
      node,
      "type-mismatch",
      `${label} takes ${shownType(model, wanted)}, but ${gives} ${type}.`,
      `Declare it with ${type}, or inject another token.`,
    ),
  ];
}

/** Finds the beans whose type does not fit the member or parameter that takes them. */
export function checkBeanTypes(model: Model, wiring: Wiring): Diagnostic[] {
  return wiring
    .allBeansAndHosts()
    .flatMap(({ needs }) => needs.flatMap((need) => checkNeed(model, wiring, need)));
}

// The `needs` of a user's own injector, where its `prepare` writes them out.
import { ts } from "ts-morph";
import { membersOf } from "../scan/annotations.js";
import { memoized } from "../scan/memo.js";
import type { AnnotationModel, DefinitionModel, Model } from "../scan/model.js";
import { propertyName, unwrap } from "../scan/syntax.js";
import type { Value } from "../scan/value.js";
import { resultsOf } from "./control-flow.js";
import { Lists } from "./lists.js";

/** The properties of one need, such as `{ token, optional }`. */
export type NeedOptions = ReadonlyMap<string, Value>;

/** What a `prepare` returns. */
export interface WrittenStep {
  readonly needs: readonly NeedOptions[];
  /** It has no `run`, so the values are handed to the member. */
  readonly assigns: boolean;
  /** The parameter that takes the injection point. */
  readonly point: ts.ParameterDeclaration | undefined;
}

/** What the name is declared as: a function, or the initializer of a constant. Else the node. */
function behind({ symbols }: Model, written: ts.Expression): ts.Node {
  const node = unwrap(written);
  const declaration = ts.isIdentifier(node) && symbols.symbolOf(node)?.valueDeclaration;
  if (!declaration) return node;
  const isConst = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
  const held = isConst && ts.isVariableDeclaration(declaration) && declaration.initializer;
  return held ? unwrap(held) : declaration;
}

function prepareOf(model: Model, injector: Value): ts.FunctionLikeDeclaration | undefined {
  const object = behind(model, injector.node);
  if (!ts.isObjectLiteralExpression(object)) return undefined;
  // A spread after it may replace it.
  const member = object.properties.findLast(
    ({ name }) => !name || propertyName(name) === "prepare",
  );
  if (!member || ts.isSpreadAssignment(member)) return undefined;
  if (ts.isMethodDeclaration(member)) return member;
  const given = ts.isPropertyAssignment(member) ? member.initializer : member.name;
  const code = ts.isExpression(given) ? behind(model, given) : given;
  return ts.isFunctionLike(code) && "body" in code ? code : undefined;
}

function readStep(model: Model, { origin, options }: DefinitionModel): WrittenStep | undefined {
  const injector = origin === "defineAnnotation" ? options.get("inject") : undefined;
  const prepare = injector && prepareOf(model, injector);
  const [result, other] = prepare ? resultsOf(prepare) : [];
  const step = result && !other ? model.evaluate(result) : undefined;
  const list = step?.kind === "object" && step.properties.get("needs");
  if (!list) return undefined;
  const items = new Lists(model).read(list.node);
  if (!items?.every((item) => item.kind === "object")) return undefined;
  return {
    needs: items.map(({ properties }) => properties),
    assigns: !step.properties.has("run"),
    point: prepare!.parameters[0],
  };
}

/** The steps of the model's annotations that have needs, and write them out. */
export const writtenSteps = memoized((model: Model): ReadonlyMap<DefinitionModel, WrittenStep> => {
  const steps = new Map<DefinitionModel, WrittenStep>();
  for (const definition of model.definitions) {
    const step = readStep(model, definition);
    if (step) steps.set(definition, step);
  }
  return steps;
});

/** The properties that lead from the parameter to the node, through destructuring too. */
function pathFrom(model: Model, parameter: ts.Node, node: ts.Node): string[] | undefined {
  const through = (holder: ts.Node, name: ts.Node): string[] | undefined => {
    const path = pathFrom(model, parameter, holder);
    return path && [...path, name.getText()];
  };
  if (node === parameter) return [];
  if (ts.isPropertyAccessExpression(node)) return through(unwrap(node.expression), node.name);
  if (ts.isBindingElement(node) && !node.initializer) {
    return through(node.parent.parent, node.propertyName ?? node.name);
  }
  const isConst = ts.isVariableDeclaration(node) && node.parent.flags & ts.NodeFlags.Const;
  const next = isConst
    ? node.initializer && unwrap(node.initializer)
    : ts.isIdentifier(node) && model.symbols.symbolOf(node)?.valueDeclaration;
  // Each step leads to an earlier declaration, so a constant that names itself ends the search.
  const isEarlier = next && (isConst || next.end <= node.pos);
  return isEarlier ? pathFrom(model, parameter, next) : undefined;
}

/** The step's needs for one use, with that use's members in the place of `point.members.name`. */
export function needsOfUse(model: Model, step: WrittenStep, use: AnnotationModel): NeedOptions[] {
  // A schema may convert the members.
  const members = use.definition.options.has("schema") ? undefined : membersOf(use);
  const filled = (value: Value): Value => {
    const [first, name, further] =
      (step.point && pathFrom(model, step.point, unwrap(value.node))) ?? [];
    if (!members || first !== "members" || name === undefined || further) return value;
    const isLeftOut =
      use.hasAllMembers && use.definition.options.get("defaults")?.kind !== "computed";
    return (
      members.get(name) ??
      (isLeftOut ? { kind: "literal", value: undefined, node: use.node } : value)
    );
  };
  return step.needs.map((need) => new Map([...need].map(([key, value]) => [key, filled(value)])));
}

// An injected field is empty while its constructor runs.
import { ts } from "ts-morph";
import { lineageOf } from "../scan/lineage.js";
import type { ClassModel, MemberModel } from "../scan/model.js";
import { hasOperator, isAssigned } from "../scan/syntax.js";
import { type UseOfThis, accessThrough, usesDuringConstruction } from "../scan/this-uses.js";
import {
  awaitsBefore,
  enclosingCode,
  isConditional,
  mayReturnBefore,
} from "../wiring/control-flow.js";
import { needsOfMembers } from "../wiring/needs.js";
import type { Context } from "./context.js";

const COMPARISON = ["==", "===", "!=", "!=="];
const CHOICE = ["??", "||", "&&"];

/** The fields that lack their value until the container gives it to them. */
function injectedFields({ model, wiring }: Context, owner: ClassModel): MemberModel[] {
  const lineage = lineageOf(owner);
  // Another decorator, or a base class that cannot be read, may fill them.
  const isOpaque = (one: ClassModel): boolean =>
    one.isAmbient || one.otherDecorators.length > 0 || (!!one.extends && !one.base);
  if (!lineage.some(({ isAnnotated }) => isAnnotated) || lineage.some(isOpaque)) return [];
  const members = new Map(lineage.flatMap((one) => one.members).map((one) => [one.name, one]));
  return needsOfMembers(model, owner).flatMap(({ member: name, isOptional, token, shape }) => {
    // A token that nothing provides is reported as that.
    if (token && wiring.candidates.of(token).length === 0) return [];
    const member = members.get(name);
    if (!member || !ts.isPropertyDeclaration(member.node) || member.otherDecorators[0]) return [];
    // An initial bean may be meant for use until then. An initial value only hides the setting.
    const isEmpty = !member.node.initializer || shape === "setting";
    return isEmpty && !isOptional ? member : [];
  });
}

/** Whether the code reckons with there being nothing, as `this.log?.info()` does. */
function isTested(read: ts.Node): boolean {
  const { parent } = read;
  if (hasOperator(parent, CHOICE)) return parent.left === read;
  if (ts.isConditionalExpression(parent)) return parent.condition === read;
  if (ts.isOptionalChain(parent)) return parent.expression === read;
  const isTest = ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent);
  return isTest || ts.isTypeOfExpression(parent) || hasOperator(parent, COMPARISON);
}

/** Whether the method may have paused before the node, so that injection has had its turn. */
function mayFollowPause(node: ts.Node): boolean {
  const code = enclosingCode(node) as ts.FunctionLikeDeclaration;
  if (!ts.isMethodDeclaration(code)) return false;
  return !!code.asteriskToken || awaitsBefore(node);
}

/** A method serves after construction too, and may tell by a condition which it is. */
function mayBeSkipped({ node, via }: UseOfThis): boolean {
  return via.length > 0 && [...via, node].some((one) => isConditional(one) || mayReturnBefore(one));
}

function checkConstruction(context: Context, owner: ClassModel): void {
  const uses = usesDuringConstruction(context.model, owner);
  const fields = uses.length > 0 ? injectedFields(context, owner) : [];
  const empty = new Map(fields.map((field) => [field.name, field]));
  for (const use of uses) {
    const access = accessThrough(use.node);
    // Whoever is handed the instance may inject it. Nor is the order known after a pause.
    if (!access || mayFollowPause(access)) return;
    const field = empty.get(access.name.text);
    if (!field) continue;
    empty.delete(field.name);
    if (isAssigned(access) || isTested(access) || mayBeSkipped(use)) continue;
    const message = `${field.label} is read during construction, before it is injected.`;
    const fix = "Use it in a @PostConstruct method, or take it as an argument of the constructor.";
    context.report.add(false, access, "not-injected", message, fix);
  }
}

/** Warns where an injected field is read while its object is being constructed. */
export function checkUninjected(context: Context): void {
  const { model } = context;
  for (const owner of model.classes) {
    if (!model.isTest(owner.node)) checkConstruction(context, owner);
  }
}

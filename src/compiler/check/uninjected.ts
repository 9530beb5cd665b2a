// An injected field is empty while its constructor runs, and stays so in an instance made by hand.
import { ts } from "ts-morph";
import { lineageOf } from "../scan/lineage.js";
import { once } from "../scan/memo.js";
import type { ClassModel, MemberModel, Model } from "../scan/model.js";
import { hasOperator, isAssigned } from "../scan/syntax.js";
import {
  type UseOfThis,
  accessThrough,
  handsItselfOn,
  isCalled,
  usesDuringConstruction,
} from "../scan/this-uses.js";
import { methodCallOf } from "../wiring/containers.js";
import {
  awaitsBetween,
  enclosingCode,
  isConditional,
  isExpectedToThrow,
  mayReturnBefore,
} from "../wiring/control-flow.js";
import { needsOfMembers } from "../wiring/needs.js";
import { classToken } from "../wiring/tokens.js";
import type { Context } from "./context.js";

const COMPARISON = /^[!=]==?$/;
const CHOICE = /^(\?\?|\|\||&&)$/;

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
  return !!code.asteriskToken || awaitsBetween(code, code.pos, node.pos);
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
    if (!field || !empty.delete(field.name) || isAssigned(access) || isTested(access)) continue;
    if (mayBeSkipped(use)) continue;
    const message = `${field.label} is read during construction, before it is injected.`;
    const fix = "Use it in a @PostConstruct method, or take it as an argument of the constructor.";
    context.report.add(false, access, "not-injected", message, fix);
  }
}

/** The types of the objects that the program has a container inject. */
function injectedTypes({ references, symbols, checker }: Model): ts.Type[] {
  return ["inject", "injectAsync"]
    .flatMap((name) => references.named(name))
    .flatMap((name) => {
      const [host] = methodCallOf(name.parent.parent)?.call.arguments ?? [];
      if (!host) return symbols.nameIn("beanwire", name) ? checker.getAnyType() : [];
      const type = checker.getTypeAtLocation(host);
      return type.isTypeParameter() ? (type.getConstraint() ?? checker.getAnyType()) : type;
    });
}

/** Whether the instance goes straight to `Object.assign`, which may fill any field. */
function isAssignedTo({ symbols }: Model, { parent }: ts.NewExpression): boolean {
  return ts.isCallExpression(parent) && symbols.callsPlatform(parent, "Object", "assign");
}

function checkMadeByHand(context: Context): void {
  const { model, wiring, report } = context;
  const { checker, references } = model;
  const injected = once(() => new Set(injectedTypes(model)));
  const isLeftEmpty = ({ name, node, isOptional }: MemberModel): boolean =>
    !isOptional &&
    !(node as ts.PropertyDeclaration).initializer &&
    !references.named(name).some(({ parent }) => isAssigned(parent));
  for (const call of model.calls.filter(ts.isNewExpression)) {
    const made = model.evaluate(call.expression);
    if (made.kind !== "class" || model.isTest(call) || isExpectedToThrow(call)) continue;
    const { name, instanceType } = made.class;
    const field = injectedFields(context, made.class).find(isLeftEmpty);
    // `new A().name` keeps no instance.
    const isOnlyRead =
      ts.isPropertyAccessExpression(call.parent) &&
      !isCalled(call.parent) &&
      call.parent.name.text !== field?.name;
    if (!field || isOnlyRead || isAssignedTo(model, call)) continue;
    const mayBeInjected =
      handsItselfOn(model, made.class) ||
      injected().has(instanceType) ||
      [...injected()].some((type) => checker.isTypeAssignableTo(instanceType, type)) ||
      wiring
        .blindSpotsFor(classToken(made.class))
        .some(({ cause }) => cause === "shared-container");
    if (mayBeInjected) continue;
    const message = `Nothing injects this ${name}, so ${field.label} stays undefined.`;
    const fix = `Have a container create(${name}), or pass the instance to its inject().`;
    report.add(false, call, "not-injected", message, fix);
  }
}

/** Warns where an injected field is used, though no container has filled it. */
export function checkUninjected(context: Context): void {
  const { model, wiring } = context;
  for (const owner of model.classes) {
    if (!model.isTest(owner.node)) checkConstruction(context, owner);
  }
  // A library's instance may be injected by its user.
  if (wiring.roots.length > 0) checkMadeByHand(context);
}

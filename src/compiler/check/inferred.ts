// Whether a declared type, where no token is written, leads to one bean.
import { ts } from "ts-morph";
import { findBuiltIn } from "../scan/annotations.js";
import { isOwnInterface } from "../scan/declared-types.js";
import type { ClassModel, DeclaredType, Model } from "../scan/model.js";
import { NO_BINDINGS, hasTypeParameter, resolved, supertypesOf } from "../scan/type-arguments.js";
import { matchOf } from "../scan/type-match.js";
import type { Need } from "../wiring/need.js";
import { ownProvider } from "../wiring/providers.js";
import { listOfNames } from "../wording.js";
import type { Context } from "./context.js";
import { shownType } from "./fit.js";

/** How a token is named at this place. Standard decorators cannot stand on a parameter. */
function naming({ parameter, isConstructorArgument }: Need, token: string): string {
  if (!parameter) return `@Inject(${token})`;
  const { parent } = parameter.node;
  const list = parent.parameters.map((one) => (one === parameter.node ? token : "…")).join(", ");
  if (ts.isConstructorDeclaration(parent)) return `@Bean({ args: [${list}] })`;
  return isConstructorArgument ? `@Provides(…, { args: [${list}] })` : `@Inject([${list}])`;
}

function nameTheToken(need: Need): string {
  return `Name the token, as in ${naming(need, "TOKEN")}.`;
}

/** The type as messages show it, with a subclass's arguments for its parameters. */
function shownDeclared(model: Model, { type, bindings = NO_BINDINGS }: DeclaredType): string {
  const names = new Map(
    [...bindings].map(([name, bound]) => [name.symbol.name, resolved(bound).type]),
  );
  return shownType(model, type).replace(/[\w$]+/g, (word) =>
    names.has(word) ? shownType(model, names.get(word)!) : word,
  );
}

function namesOf(classes: readonly ClassModel[]): string {
  return listOfNames(classes.map(({ name }) => name));
}

/** How the class stands to a generic type: it is one, is one with other arguments, or neither. */
function relationToGeneric(
  { checker }: Model,
  one: ClassModel,
  { type, bindings = NO_BINDINGS }: DeclaredType,
): "same" | "other-arguments" | undefined {
  const related = supertypesOf(checker, one.node).filter(
    (supertype) =>
      supertype.type === type ||
      (!!type.aliasSymbol && supertype.type.aliasSymbol === type.aliasSymbol) ||
      (!!type.getSymbol() && supertype.type.getSymbol() === type.getSymbol()),
  );
  if (related.length === 0) return undefined;
  const isSame = related.some(
    (offered) => matchOf(checker, offered, { type, bindings }) !== "none",
  );
  return isSame ? "same" : "other-arguments";
}

interface NearMiss {
  readonly fix: string;
  readonly isInTests?: boolean;
}

/** The fix to suggest when some classes nearly match the type: it says why they do not count. */
function nearMisses(model: Model, declared: DeclaredType, host: ts.Node): NearMiss | undefined {
  const classes = model.classes.filter(
    (one) =>
      !one.isAbstract &&
      one.node.heritageClauses &&
      !ts.findAncestor(host, (at) => at === one.node),
  );
  const same = classes.filter((one) => relationToGeneric(model, one, declared) === "same");
  const [inTests, inProgram] = [true, false].map((isTest) =>
    same.filter(({ node }) => model.isTest(node) === isTest),
  ) as [ClassModel[], ClassModel[]];
  const plain = inProgram.filter((one) => !findBuiltIn(one, "Bean"));
  if (plain.length > 0) {
    return {
      fix: `Add @Bean() to one of the classes that do (${namesOf(plain)}), or name a token.`,
    };
  }
  if (inTests.length > 0) {
    const fix = `Only tests have one (${namesOf(inTests)}). Write one for the program, or name a token.`;
    return { fix, isInTests: true };
  }
  const others = classes.filter(
    (one) => relationToGeneric(model, one, declared) === "other-arguments",
  );
  if (others.length === 0) return undefined;
  return {
    fix: `The type arguments of ${namesOf(others)} are others. Write a bean for these, or name a token.`,
  };
}

/** A wrapper with nothing to wrap. A member may be meant to hold its own bean; an argument cannot. */
function reportOwnInterface(
  { model, report }: Context,
  need: Need,
  declared: DeclaredType & { kind: "interface" },
  isSure: boolean,
): void {
  const { label, node, isConstructorArgument } = need;
  const [type, { name }] = [shownDeclared(model, declared), declared.implementers[0]!];
  const outcome = isConstructorArgument ? "has nothing to get" : "gets the bean that it belongs to";
  const message = `No @Bean but ${name} itself implements ${type}, so ${label} ${outcome}.`;
  const otherwise = isConstructorArgument ? "" : ` If it is meant, write ${naming(need, name)}.`;
  const fix =
    nearMisses(model, declared, node)?.fix ?? `Write the bean that ${name} wraps, or name a token.`;
  report.add(isSure && isConstructorArgument, node, "missing-bean", message, fix + otherwise);
}

function checkInterface(
  context: Context,
  need: Need,
  declared: DeclaredType & { kind: "interface" },
  isSure: boolean,
): void {
  const { model, report } = context;
  const { label, node, shape, isOptional, parameter } = need;
  if (shape === "one" && isOwnInterface(declared)) {
    return isOptional ? undefined : reportOwnInterface(context, need, declared, isSure);
  }
  const { implementers, everyImplementer } = declared;
  const found = shape === "all" ? everyImplementer : implementers;
  const isUnboundGeneric =
    !declared.bindings?.size && hasTypeParameter(model.checker, declared.type);
  if (isUnboundGeneric && shape === "one" && found.length === 1 && !found[0]!.node.typeParameters) {
    const message = `${label} takes ${shownDeclared(model, declared)}, but gets ${found[0]!.name} whatever the type arguments are.`;
    const fix = "Write a subclass for each type argument, and inject that.";
    return report.add(false, node, "type-mismatch", message, fix);
  }
  if (shape === "unknown" || found.length === 1 || (shape === "all" && found.length > 0)) return;
  const type = shownDeclared(model, declared);
  if (found.length > 1) {
    const message = `Several beans implement ${type}, which ${label} needs: ${namesOf(found)}.`;
    const { name } = found[0]!;
    const fix = found.map(ownProvider).some((one) => one.profile ?? one.hasCondition)
      ? `Give each @Bean({ as: TOKEN }), register them, and write ${naming(need, "TOKEN")}.`
      : `Name one, as in ${naming(need, name)}, or a token.`;
    return report.add(isSure, node, "ambiguous-bean", message, fix);
  }
  const near = nearMisses(model, declared, node);
  if (shape === "all" && near && !near.isInTests) {
    const message = `No @Bean implements ${type}, so ${label} gets an empty list.`;
    return report.add(false, node, "missing-bean", message, near.fix);
  }
  if (shape === "all" || isOptional) return;
  const fix = near?.fix ?? `Give a class @Bean() and "implements ${type}", or name a token.`;
  const escape = parameter?.node.questionToken
    ? " To leave it out, write = undefined in place of the ?."
    : "";
  report.add(
    isSure,
    node,
    "missing-bean",
    `No @Bean implements ${type}, which ${label} needs.`,
    fix + escape,
  );
}

/** `any`, `unknown`, a type parameter, a name that did not resolve, or one that a token shares. */
function checkUnknown(
  { model, report }: Context,
  need: Need,
  { type }: DeclaredType,
  isUsed: boolean,
): void {
  const { node, label } = need;
  const shown = shownType(model, type);
  const namesake = type.getSymbol()?.valueDeclaration;
  if (
    namesake &&
    ts.isVariableDeclaration(namesake) &&
    !namesake.getSourceFile().isDeclarationFile
  ) {
    const message = `${label} names no token. Its type ${shown} is an interface, which the runtime cannot tell from the constant of that name.`;
    const fix = need.parameter
      ? `Name the token, as in ${naming(need, shown)}.`
      : `Write @Inject(${shown}).`;
    return report.add(isUsed, node, "unknown-type", message, fix);
  }
  const isSpelledOut = type === model.checker.getAnyType() || !!(type.flags & ts.TypeFlags.Unknown);
  if (isSpelledOut) {
    const message = `${label} names no token, and its type ${shown} is no class or interface.`;
    return report.add(isUsed, node, "unknown-type", message, nameTheToken(need));
  }
  const message = `${label} names no token, and its type ${shown} does not lead to a class that can be read.`;
  report.leaveUndecided(need, "unresolved-type", message, nameTheToken(need));
}

/** A generic class is one token whatever its arguments, so its provider may have other ones. */
function checkClassArguments(
  { model, wiring, report }: Context,
  need: Need,
  declared: DeclaredType,
): void {
  if (declared.kind !== "class" || !declared.class.node.typeParameters || need.shape !== "one") {
    return;
  }
  const resolutions = wiring.answersTo(need);
  const [only, other] = resolutions.flatMap((resolution) =>
    resolution.to.provider.kind === "alias" ? wiring.resolutionsOf(resolution.to) : resolution,
  );
  const given = only?.to.provider;
  if (
    other ||
    given?.kind !== "class" ||
    relationToGeneric(model, given.class, declared) !== "other-arguments"
  ) {
    return;
  }
  const message = `${need.label} takes ${shownDeclared(model, declared)}, but the token ${declared.class.name} gives ${given.class.name}, whose type arguments are others.`;
  report.add(false, need.node, "type-mismatch", message, "Name the subclass, or a token for it.");
}

/**
 * Reports a declared type that leads to no one bean. `isSure`: the class says that this is injected.
 * `isUsed`: the program is seen to have the class built.
 */
export function checkInferred(
  context: Context,
  need: Need,
  isSure: boolean,
  isUsed: boolean,
): void {
  const { model, wiring, report } = context;
  const { inferredFrom: declared, label, node, parameter } = need;
  if (!declared) return;
  if (declared.kind === "class") return checkClassArguments(context, need, declared);
  if (declared.kind === "unknown") return checkUnknown(context, need, declared, isUsed);
  // With a `?` or an option, the author may have meant that it is never filled.
  const isError = parameter?.isOptional ? isUsed : isSure;
  if (declared.kind === "interface") return checkInterface(context, need, declared, isError);
  if (declared.kind === "global") {
    if (wiring.registry.globals.has(declared.name)) return;
    const message = `${label} takes the platform's ${declared.name}, which nothing is seen to register.`;
    return report.leaveUndecided(need, "library-token", message, "Register it in the project.");
  }
  const message = `${label} names no token, and its type ${shownType(model, declared.type)} is no class or interface.`;
  const fix = parameter?.node.questionToken
    ? `The runtime does not see a ?, so write = undefined in its place. Or name the token, as in ${naming(need, "TOKEN")}.`
    : nameTheToken(need);
  report.add(
    need.isOptional || need.shape === "all" ? isUsed : isError,
    node,
    "unknown-type",
    message,
    fix,
  );
}

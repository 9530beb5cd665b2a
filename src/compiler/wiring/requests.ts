// Reads the calls through which a program asks its containers for beans.
import { ts } from "ts-morph";
import type { Model } from "../scan/model.js";
import { argumentFor } from "../scan/references.js";
import { unwrap } from "../scan/syntax.js";
import { type Value, isAbsent } from "../scan/value.js";
import type { BeanCall } from "./bean-calls.js";
import { type Containers, type StaticContainer, methodCallOf } from "./containers.js";
import {
  enclosingCode,
  isExpectedToThrow,
  isSureToRun,
  mayReturnBefore,
  resultsOf,
} from "./control-flow.js";
import { Lists } from "./lists.js";
import { type Need, writtenNeed } from "./need.js";
import { tokenOf } from "./tokens.js";

/** The methods of a container that ask it for a bean. */
export const ASKING = ["resolve", "resolveAsync", "resolveAll", "create", "createAsync"];

/** One call of `resolve`, `create` or their kin. */
export interface Request {
  readonly call: ts.CallExpression;
  readonly method: string;
  readonly need: Need;
  /** `undefined` for React's `useBean`, and where computed options hold it. */
  readonly container: StaticContainer | undefined;
  /** The call that passes the token to the function in which this one stands. */
  readonly caller?: ts.Node | undefined;
  /** The program asks `has` about the token, or catches the failure. */
  readonly isGuarded: boolean;
  readonly isInTest: boolean;
}

type RequestCall = Pick<Request, "call" | "method" | "container">;

/** Whether it is a token, or a parameter that may be passed one. */
function mayBeToken(model: Model, given: ts.Expression): boolean {
  const { parameters = [] } = enclosingCode(given) as Partial<ts.SignatureDeclaration>;
  const isParameter =
    ts.isIdentifier(given) && parameters.some(({ name }) => name.getText() === given.text);
  return isParameter || !!tokenOf(model.evaluate(given));
}

/** Whether the failure of the call is caught: around it, or around each call of a helper that returns it. */
function isCaught({ references }: Model, call: ts.Node): boolean {
  if (isExpectedToThrow(call)) return true;
  const code = enclosingCode(call);
  // A handler around `main` reports any failure, and expects none.
  if (!resultsOf(code as ts.FunctionLikeDeclaration).some((result) => result === call)) {
    return false;
  }
  const callers = ts.isGetAccessor(code) ? references.callsOf(code) : references.allCallsOf(code);
  return !!callers?.[0] && callers.every(isExpectedToThrow);
}

function requestCallAt(model: Model, containers: Containers, call: ts.Node): RequestCall[] {
  if (!ts.isCallExpression(call) || !call.arguments[0] || ts.isDecorator(call.parent)) return [];
  const methodCall = methodCallOf(call);
  if (!methodCall) {
    const isHook = model.symbols.nameIn("beanwire", call.expression) === "useBean";
    return isHook ? [{ call, method: "useBean", container: undefined }] : [];
  }
  if (!ASKING.includes(methodCall.method) && methodCall.method !== "has") return [];
  // Maps and sets have `has` too, and the argument is cheaper to ask about than the receiver.
  if (methodCall.method === "has" && !mayBeToken(model, call.arguments[0])) return [];
  if (containers.libraryOf(methodCall) !== "beanwire") return [];
  // A value decorator has a `create` too.
  if (
    methodCall.method.startsWith("create") &&
    model.evaluate(methodCall.receiver).kind === "definition"
  ) {
    return [];
  }
  return [{ ...methodCall, container: containers.of(methodCall.receiver) }];
}

/** How many `extraArgs` the options of `create` hold; `undefined` if that is not known. */
function extraCountIn(model: Model, given: ts.Expression | undefined): number | undefined {
  const options = given && model.evaluate(given);
  if (!options || isAbsent(options)) return 0;
  if (options.kind !== "object") {
    return model.checker.getTypeAtLocation(given).getProperty("extraArgs") ? undefined : 0;
  }
  const extras = options.properties.get("extraArgs");
  return isAbsent(extras) ? 0 : extras?.kind === "array" ? extras.items.length : undefined;
}

function needOf(model: Model, { call, method }: RequestCall, value: Value): Need {
  const receiver = { member: method, label: `${method}()`, type: undefined };
  const written = writtenNeed({ ...receiver, isConstructorArgument: true }, value);
  const need = { ...written, isIndirect: true };
  if (method === "resolveAll") return { ...need, shape: "all" };
  if (!method.startsWith("create") || value.kind !== "class") return need;
  const created = { class: value.class, extraCount: extraCountIn(model, call.arguments[1]) };
  return { ...need, token: undefined, created };
}

function requestOf(containers: Containers, { call, need, container: given }: BeanCall): Request[] {
  if (given === "none") return [];
  const container = given === "unknown" ? undefined : containers.of(given);
  return [{ call, method: "createBean", container, need, isGuarded: false, isInTest: false }];
}

/** A token that a call asks for. */
interface Wanted {
  readonly value: Value;
  readonly caller?: ts.Node;
}

/** What each call passes for a parameter, if the function is sure to ask for it, as `get(token)` does. */
function passedFor(model: Model, call: ts.Node, { kind, node }: Value): Wanted[] | undefined {
  const isName = kind === "computed" && ts.isIdentifier(unwrap(node)) && !model.isTest(call);
  const parameter = isName && model.symbols.symbolOf(unwrap(node))?.valueDeclaration;
  if (!parameter || !ts.isParameter(parameter) || parameter.parent !== enclosingCode(call)) return;
  const isReassigned = model.references.isAssigned(parameter);
  if (isReassigned || !isSureToRun(call) || mayReturnBefore(call)) return undefined;
  const callers = model.references.allCallsOf(parameter.parent) ?? [];
  if (!callers[0] || !callers.every((caller) => argumentFor(parameter, caller))) return undefined;
  return callers.flatMap((caller) =>
    new Lists(model)
      .alternativesOf(model.evaluate(argumentFor(parameter, caller)!))
      .map((value) => ({
        value,
        caller,
      })),
  );
}

function wantedBy(model: Model, { call }: RequestCall): Wanted[] {
  return new Lists(model)
    .alternativesOf(model.evaluate(call.arguments[0]!))
    .flatMap((value) => passedFor(model, call, value) ?? { value });
}

/** Every request that the source shows, and the keys of the tokens that `has` is asked about. */
export function readRequests(
  model: Model,
  containers: Containers,
  beanCalls: readonly BeanCall[],
): { requests: Request[]; probed: ReadonlySet<unknown> } {
  const requestCalls = model.calls.flatMap((call) => requestCallAt(model, containers, call));
  const probes = requestCalls.filter(({ method }) => method === "has");
  const probed = new Set(
    probes.flatMap((probe) => wantedBy(model, probe)).map(({ value }) => tokenOf(value)?.key),
  );
  const direct = requestCalls
    .filter(({ method }) => method !== "has")
    .flatMap((requestCall) => {
      const { call } = requestCall;
      const isAlwaysCaught = isCaught(model, call);
      return wantedBy(model, requestCall).map(({ value, caller }) => {
        const need = needOf(model, requestCall, value);
        const isGuarded =
          isAlwaysCaught ||
          (!!need.token && probed.has(need.token.key)) ||
          (!!caller && isExpectedToThrow(caller));
        return { ...requestCall, need, caller, isGuarded, isInTest: model.isTest(call) };
      });
    });
  const made = beanCalls.flatMap((beanCall) => requestOf(containers, beanCall));
  return { requests: [...direct, ...made], probed };
}

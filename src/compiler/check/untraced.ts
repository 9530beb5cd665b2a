// Notes the places that ask for beans in a way that the source does not spell out.
import { ts } from "ts-morph";
import { methodCallOf } from "../wiring/containers.js";
import { passesContainerAsAny } from "../wiring/escapes.js";
import { ASKING } from "../wiring/requests.js";
import type { Context } from "./context.js";
import { noteOwnInjectors } from "./own-injectors.js";

/** `Inject(…)` that a function returns or applies, or that is applied by hand. */
function noteWrappedInject({ model, report }: Context, call: ts.CallExpression): void {
  const code = ts.findAncestor(call, (at) => ts.isFunctionLike(at) || ts.isDecorator(at));
  const isApplied = ts.isCallExpression(call.parent) && call.parent.expression === call;
  if (code ? ts.isDecorator(code) : !isApplied) return;
  if (!ts.isIdentifier(call.expression)) return;
  if (model.symbols.nameIn("beanwire", call.expression) !== "Inject") return;
  const message =
    "This @Inject is applied by a function, so the members that it stands on are not known.";
  const fix = "Write @Inject on the members, or keep it in a constant: const Log = Inject(LOGGER).";
  report.addUnseen(call, "wrapped-annotation", message, fix);
}

/** `container.resolve.bind(container)`, and `container.tsyringe.resolve`. */
function noteIndirectRequest({ model, report }: Context, call: ts.CallExpression): void {
  const { method, receiver } = methodCallOf(call) ?? {};
  if (!receiver || !ts.isPropertyAccessExpression(receiver)) return;
  const name = receiver.name.text;
  const isBound = ASKING.includes(name) && ["bind", "call", "apply"].includes(method!);
  if (!isBound && (name !== "tsyringe" || method !== "resolve")) return;
  const { symbols } = model;
  if (symbols.packageOf(symbols.symbolOf(receiver)?.declarations?.[0]) !== "beanwire") return;
  const message = `What is asked for through this ${isBound ? name : "tsyringe container"} is not followed.`;
  report.addUnseen(
    receiver,
    "indirect-request",
    message,
    "Call the method on the container itself.",
  );
}

/** A `resolve` on something of the type `any`, in a program that passes a container as that. */
function noteUntypedRequests({ model, report }: Context): void {
  const untyped = model.calls.flatMap((call) => {
    const { method = "", receiver } = methodCallOf(call) ?? {};
    const isAny =
      ["resolve", "resolveAsync", "resolveAll"].includes(method) &&
      model.checker.getTypeAtLocation(receiver!) === model.checker.getAnyType();
    return isAny ? receiver! : [];
  });
  if (untyped.length === 0 || !passesContainerAsAny(model)) return;
  for (const receiver of untyped) {
    const message = "This may be a container, but its type is any, so its request is not followed.";
    report.addUnseen(receiver, "indirect-request", message, "Declare it as Container.");
  }
}

/** `testContainer` and `isolate`, where the file is not taken for a test. */
function noteTestContainer({ model, report }: Context, call: ts.CallExpression): void {
  const name =
    ts.isIdentifier(call.expression) && model.symbols.nameIn("beanwire", call.expression);
  if (!name || !["testContainer", "isolate", "isolateAsync"].includes(name)) return;
  const message = `What is asked of the container that ${name} makes is not followed.`;
  report.addUnseen(
    call,
    "indirect-request",
    message,
    "Move it to a test, such as a *.test.ts file.",
  );
}

/** Notes the user's own injecting decorators, and the requests that are not made on a container. */
export function noteUntraced(context: Context): void {
  for (const call of context.model.calls.filter(ts.isCallExpression)) {
    noteWrappedInject(context, call);
    noteIndirectRequest(context, call);
    noteTestContainer(context, call);
  }
  noteUntypedRequests(context);
  noteOwnInjectors(context);
}

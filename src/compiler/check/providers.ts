// Finds a provider that cannot work, by the runtime's own rules.
import type { BeanScope } from "../../container/registry/bean-scope.js";
import {
  checkedScope,
  invalidProvider,
  providerKey,
  unusableDispose,
} from "../../container/registry/provider-checks.js";
import type { Token } from "../../core/token-types.js";
import { isOff, textOf } from "../scan/value.js";
import { isExpectedToThrow } from "../wiring/control-flow.js";
import type { WrittenProvider } from "../wiring/registry.js";
import { type StaticToken, plainName } from "../wiring/tokens.js";
import type { Context } from "./context.js";
import { errorsOf } from "./runtime-errors.js";

/** Stands for a class or a literal that is given in the place of a provider. */
const NO_OBJECT = class {};

/** A token that the runtime's messages show as they would the real one. */
function runtimeToken(token: StaticToken): Token {
  const name = plainName(token);
  if (token.kind === "class") return Object.defineProperty(class {}, "name", { value: name });
  return token.kind === "string" ? name : Symbol(name);
}

function applyRules({ token: written, given, provider }: WrittenProvider): void {
  const token = runtimeToken(written);
  const options = given.kind === "object" ? given.properties : undefined;
  const key = providerKey(token, options ? Object.fromEntries(options) : NO_OBJECT);
  if (key === "useValue" || key === "fromScope") return;
  if (options!.get("useFactory")?.kind === "class") {
    const fix = "Register the class with useClass, which makes an instance.";
    throw invalidProvider(token, "has a class as useFactory", fix);
  }
  checkedScope(token, textOf(options!.get("scope")) as BeanScope | undefined);
  const hasDispose = !isOff(options!.get("dispose"));
  if (hasDispose && provider.scope === "transient") throw unusableDispose(token);
}

/** Warns of each provider that is written out and invalid. Tests may try one on purpose. */
export function checkProviders({ model, wiring, report }: Context): void {
  for (const written of wiring.registry.writtenProviders) {
    const { node } = written.given;
    if (model.isTest(node) || isExpectedToThrow(node)) continue;
    for (const { problem, fix } of errorsOf(() => applyRules(written))) {
      report.add(false, node, "invalid-provider", problem, fix);
    }
  }
}

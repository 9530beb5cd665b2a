import { plugPoint } from "../../core/plug-point.js";
import type { Binding } from "./binding.js";
import type { Scope } from "./scope.js";

/** A bean that a factory has made. */
export interface FactoryResult {
  readonly binding: Binding;
  readonly scope: Scope;
  readonly instance: unknown;
  /** The beans that the factory was given. */
  readonly received: readonly unknown[] | undefined;
}

interface OptionalChecks {
  factoryResult: (result: FactoryResult) => void;
  registeredClass: (type: unknown) => void;
  scopedBean: (binding: Binding, scope: Scope) => void;
  started: (scope: Scope) => void;
}

/** Warnings that only programs with a certain feature need. */
export const optionalChecks = /* @__PURE__ */ plugPoint<OptionalChecks>("optionalChecks");

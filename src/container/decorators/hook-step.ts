import type { Injector } from "../../annotation/injector.js";
import { type Hook, hooksOf } from "../owning/hooks.js";

/** The injector that notes a method as a hook of each bean that becomes ready. */
export function hookInjector(when: Hook["when"]): Injector<object> {
  return {
    phase: "destroy",
    prepare: (point) => (host) => {
      const { label } = point;
      // A host that is injected again has the hook of the earlier time.
      const others = hooksOf.get(host)?.filter((hook) => hook.point !== point) ?? [];
      hooksOf.set(host, [...others, { when, label, point, call: () => point.call(host, []) }]);
    },
  };
}

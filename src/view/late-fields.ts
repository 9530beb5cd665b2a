// A base class's constructor may call bind(this) before the subclass has defined its fields.
// Standard decorators tell when a field is defined, so its view is written then.
import type { AnnotatedElement } from "../annotation/annotation-types.js";
import { type Site, afterFieldDefined, fieldProbe } from "../annotation/decorator-modes.js";

// Made on first use, since every construction of a host asks.
let lateWrites: WeakMap<object, Map<AnnotatedElement, () => void>> | undefined;

/** Has the field's late write, if it gets one, done right after its definition. */
export function watchFieldDefinition(site: AnnotatedElement): void {
  afterFieldDefined(site, (host) => {
    lateWrites?.get(host)?.get(site)?.();
    cancelLateWrite(host, site);
  });
}

/** Drops the write that waits for the field. */
export function cancelLateWrite(host: object, site: AnnotatedElement): void {
  lateWrites?.get(host)?.delete(site);
}

/** The same write, put off for a host that does not have the field yet. */
export function withLateWrites<Value>(
  site: Site,
  write: (host: object, value: Value) => void,
): (host: object, value: Value) => void {
  const hasField = fieldProbe(site);
  if (!hasField) return write;
  return (host, value) => {
    if (!hasField(host)) {
      const writes =
        (lateWrites ??= new WeakMap()).get(host) ?? new Map<AnnotatedElement, () => void>();
      lateWrites.set(
        host,
        writes.set(site, () => write(host, value)),
      );
      // A public field can have its view meanwhile, for a @PostConstruct method.
      if (site.access || site.fieldLike) return;
    }
    write(host, value);
  };
}

// A base class's constructor may call bind(this) before the subclass has defined its fields.
// Standard decorators tell when a field is defined, so its view is written then.
import type { AnnotatedElement } from "../core/annotation/annotation-types.js";
import { type Site, afterFieldDefined, fieldProbe } from "../core/annotation/decorator-modes.js";

interface WithLateWrites {
  /** The write that waits for this field, by host. Most fields never have one. */
  lateWrites?: WeakMap<object, () => void>;
}

/** Has the field's late write, if it gets one, done right after its definition. */
export function watchFieldDefinition(field: AnnotatedElement & WithLateWrites): void {
  afterFieldDefined(field, (host) => field.lateWrites?.get(host)?.());
}

/** The same write, put off for a host that does not have the field yet. */
export function withLateWrites<Value>(
  field: Site & WithLateWrites,
  write: (host: object, value: Value) => void,
): (host: object, value: Value) => void {
  const hasField = fieldProbe(field);
  if (!hasField) return write;
  return (host, value) => {
    if (!hasField(host)) {
      field.lateWrites ??= new WeakMap();
      field.lateWrites.set(host, () => write(host, value));
      // A public field can have its view meanwhile, for a @PostConstruct method.
      if (field.access || field.fieldLike) return;
    }
    write(host, value);
  };
}

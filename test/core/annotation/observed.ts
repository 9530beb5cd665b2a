let isLegacy;
const probe = (type, context?) => void (isLegacy = !context);

function define() {
  @probe
  class Probe {}
}
define();

/** Whether the compiler applies legacy decorators itself, and not through `Reflect.decorate`. */
export const isUnobserved = isLegacy && !/__decorate\(/.test(String(define));

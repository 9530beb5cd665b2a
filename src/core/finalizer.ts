/**
 * A `FinalizationRegistry`, where the platform has them. React Native and older Workers do not, so
 * it may only serve as a last resort for what nobody has cleaned up.
 */
export function createFinalizer<T>(
  cleanUp: (held: T) => void,
): FinalizationRegistry<T> | undefined {
  return typeof FinalizationRegistry === "function" ? new FinalizationRegistry(cleanUp) : undefined;
}

/** A declared type without its `| null`, which a binder writes as `{ orNull: String }`. */
export function withoutNull(declared: unknown): unknown {
  return (declared as { orNull?: unknown } | undefined)?.orNull ?? declared;
}

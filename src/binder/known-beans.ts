// The index of an earlier release lists its beans, and must still compile and run.

/** An interface for which binders have chosen beans. */
export interface BoundInterface {
  readonly name: string;
  /** Its required members. */
  readonly methods: readonly string[];
  readonly fields: readonly string[];
  /** The beans that had those methods, whether or not they said `implements`. */
  readonly alike: readonly string[];
  /** The classes that take it. */
  readonly users: readonly string[];
}

/** The beans that there were when the index was written, each as the fingerprint of its name. */
export interface KnownBeans {
  /** Those that the index loads. */
  readonly bound: readonly string[];
  readonly others: readonly string[];
  /** Those whose members, or subclasses, the source does not show: a library's, or a decorator's. */
  readonly ignored: readonly string[];
  readonly interfaces: readonly BoundInterface[];
}

/** For the index of an earlier release. It does nothing: `beanwire check` notices a further bean. */
export function expectBeans(known: KnownBeans): void {
  void known;
}

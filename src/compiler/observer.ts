/** Hears what the compiler is doing. */
export interface Observer {
  /** Called often, with the work in hand. */
  readonly progress?: ((activity: string) => void) | undefined;
  /** Called with each line that `--verbose` prints. */
  readonly log?: ((line: string) => void) | undefined;
}

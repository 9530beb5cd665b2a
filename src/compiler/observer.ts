/** Hears what the compiler is doing. */
export interface Observer {
  /** Called often, with the work in hand. */
  readonly progress?: ((activity: string) => void) | undefined;
  /** Called with each line of the account that `--verbose` prints. */
  readonly log?: ((line: string) => void) | undefined;
}

/** A module's new code and its source map. */
export interface Output {
  readonly code: string;
  readonly map: string;
}

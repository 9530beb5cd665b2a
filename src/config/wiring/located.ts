import { type Place, locate } from "../source.js";

/**
 * A base for things whose label names a line of a file. Finding the line is slow, so that is done
 * only when a message needs it.
 */
export class Located {
  constructor(
    protected readonly name: string,
    protected readonly place: Place,
  ) {}

  get label(): string {
    return `${this.name} (${locate(this.place)})`;
  }
}

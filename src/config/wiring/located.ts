import { type Place, locate } from "../source.js";

/** Something with a label that names its line, which is worked out only when a message needs it. */
export class Located {
  constructor(
    protected readonly name: string,
    protected readonly place: Place,
  ) {}

  get label(): string {
    return `${this.name} (${locate(this.place)})`;
  }
}

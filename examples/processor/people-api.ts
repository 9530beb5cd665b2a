import { Controller, Route } from "./annotations.js";

@Controller("/people")
export class PeopleApi {
  readonly #names = ["ada", "grace"];

  /** Lists everyone. */
  @Route("/")
  list(): string[] {
    return this.#names;
  }

  /** Adds a person. */
  @Route("/", { method: "POST" })
  add(name: string): void {
    this.#names.push(name);
  }

  /** Finds one person. */
  @Route("/:name")
  find(name: string): string | undefined {
    return this.#names.find((known) => known === name);
  }
}

import { defineValue } from "beanwire";
import { type Todo, isTodo } from "./todo.js";

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Keeps todos in localStorage. What it cannot read, it copies aside before it writes over it. */
export class TodoStorage {
  key = "";
  #warning = "";
  #holdsOnlyCopy = false;

  /** What the user should know about the stored data, if anything. */
  get warning(): string {
    return this.#warning;
  }

  /** The stored todos, or as many of them as can be read. */
  load(): Todo[] {
    let todos: Todo[] = [];
    try {
      const text = localStorage.getItem(this.key) ?? "[]";
      const stored = parse(text);
      if (Array.isArray(stored)) todos = stored.filter(isTodo);
      this.#holdsOnlyCopy = !Array.isArray(stored) || todos.length < stored.length;
      if (this.#holdsOnlyCopy) this.#copyAside(text);
    } catch {
      this.#warning = "The saved todos could not be read or copied, so changes are not saved.";
    }
    return todos;
  }

  save(todos: readonly Todo[]): void {
    if (this.#holdsOnlyCopy) return;
    try {
      localStorage.setItem(this.key, JSON.stringify(todos));
    } catch {
      this.#warning = "The browser's storage is full or switched off, so a change was not saved.";
    }
  }

  #copyAside(text: string): void {
    for (let number = 1; this.#holdsOnlyCopy; number++) {
      const key = `${this.key}-damaged-${number}`;
      if ((localStorage.getItem(key) ?? text) !== text) continue;
      localStorage.setItem(key, text);
      this.#holdsOnlyCopy = false;
      this.#warning = `Some saved todos were damaged. A copy is in localStorage, as “${key}”.`;
    }
  }
}

export const InjectStorage = defineValue("InjectStorage", { type: TodoStorage, required: ["key"] });

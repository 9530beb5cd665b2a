import { ContentView, InjectView } from "beanwire/view";
import type { Todo } from "./todo.js";

/** The views of one todo. Its events are the list's, by delegation. */
@ContentView("#todo-row")
export class TodoRow {
  @InjectView(".toggle", { type: HTMLInputElement }) private toggle!: HTMLInputElement;
  @InjectView("label") private label!: HTMLElement;
  @InjectView(".edit", { type: HTMLInputElement }) private field!: HTMLInputElement;

  constructor(
    readonly todo: Todo,
    readonly element: HTMLElement,
  ) {}

  render(): void {
    this.element.classList.toggle("completed", this.todo.completed);
    this.toggle.checked = this.todo.completed;
    // A new text node under the pointer would break a double click.
    if (this.label.textContent !== this.todo.title) this.label.textContent = this.todo.title;
  }

  startEditing(): void {
    this.element.classList.add("editing");
    this.field.value = this.todo.title;
    this.field.focus();
  }

  /** Leaves editing mode and gives the text, or `undefined` if it was not being edited. */
  stopEditing(): string | undefined {
    if (!this.element.classList.contains("editing")) return undefined;
    this.element.classList.remove("editing");
    return this.field.value.trim();
  }
}

import {
  ContentView,
  InjectView,
  On,
  OnChange,
  OnClick,
  OnDoubleClick,
  OnKeyDown,
} from "beanwire/view";
import type { TodoStore } from "./todo-store.js";
import type { Todo } from "./todo.js";

/** One todo: its checkbox, its title and the field that edits it. */
@ContentView("#todo-row")
export class TodoRow {
  @InjectView(".toggle", { type: HTMLInputElement }) private toggle!: HTMLInputElement;
  @InjectView("label") private label!: HTMLElement;
  @InjectView(".edit", { type: HTMLInputElement }) private field!: HTMLInputElement;

  constructor(
    private readonly todo: Todo,
    readonly element: HTMLElement,
    private readonly store: TodoStore,
  ) {}

  render(): void {
    this.element.classList.toggle("completed", this.todo.completed);
    this.toggle.checked = this.todo.completed;
    // A new text node under the pointer would break a double click.
    if (this.label.textContent !== this.todo.title) this.label.textContent = this.todo.title;
  }

  @OnChange(".toggle")
  complete(): void {
    this.store.update([this.todo], { completed: this.toggle.checked });
  }

  @OnClick(".destroy")
  destroy(): void {
    this.store.remove((todo) => todo === this.todo);
  }

  @OnDoubleClick("label")
  startEditing(): void {
    this.element.classList.add("editing");
    this.field.value = this.todo.title;
    this.field.focus();
  }

  @OnKeyDown(".edit", { key: "Enter" })
  @On("blur", ".edit")
  save(): void {
    // Hiding the field blurs it, which must not save a second time, or save after Escape.
    if (!this.element.classList.contains("editing")) return;
    this.stopEditing();
    const title = this.field.value.trim();
    if (title) this.store.update([this.todo], { title });
    else this.destroy();
  }

  @OnKeyDown(".edit", { key: "Escape" })
  stopEditing(): void {
    this.element.classList.remove("editing");
  }
}

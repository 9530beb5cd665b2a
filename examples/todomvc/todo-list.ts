import { Inject, PostConstruct } from "beanwire";
import { InjectView, On, OnChange, OnClick, OnDoubleClick, OnKeyDown, bind } from "beanwire/view";
import { Routes } from "./routes.js";
import { TodoRow } from "./todo-row.js";
import { TodoStore } from "./todo-store.js";
import type { Todo } from "./todo.js";

/** The rows of the current filter. A few delegated listeners serve them all. */
export class TodoList {
  @Inject(TodoStore) private store!: TodoStore;
  @Inject(Routes) private routes!: Routes;
  @InjectView(".todo-list") private list!: HTMLElement;
  private readonly rows = new Map<Todo, TodoRow>();

  /** Rows that stay are left in place, so that they keep their focus. */
  @PostConstruct()
  @On("change", (list) => list.store)
  @On("hashchange", () => window)
  render(): void {
    const filter = this.routes.current;
    const shown = new Set(this.store.all.filter((todo) => filter.shows(todo)));
    for (const [todo, row] of this.rows) {
      if (shown.has(todo)) continue;
      row.stopEditing();
      row.element.remove();
      this.rows.delete(todo);
    }
    let next = this.list.firstElementChild;
    for (const todo of shown) {
      const row = this.rows.get(todo) ?? this.addRow(todo);
      row.render();
      if (row.element === next) next = next.nextElementSibling;
      else this.list.insertBefore(row.element, next);
    }
  }

  @OnChange(".toggle", { delegate: true })
  toggle(_: Event, box: HTMLInputElement): void {
    this.store.update([this.rowOf(box).todo], { completed: box.checked });
  }

  @OnClick(".destroy", { delegate: true })
  destroy(_: Event, button: HTMLElement): void {
    const { todo } = this.rowOf(button);
    this.store.remove((other) => other === todo);
  }

  @OnDoubleClick(".view label", { delegate: true })
  edit(_: Event, label: HTMLElement): void {
    this.rowOf(label).startEditing();
  }

  @OnKeyDown(".edit", { delegate: true, key: "Enter" })
  @On("blur", ".edit", { delegate: true })
  save(_: Event, field: HTMLElement): void {
    const row = this.rowOf(field);
    const title = row.stopEditing();
    if (title) this.store.update([row.todo], { title });
    else if (title === "") this.store.remove((other) => other === row.todo);
  }

  @OnKeyDown(".edit", { delegate: true, key: "Escape" })
  cancel(_: Event, field: HTMLElement): void {
    this.rowOf(field).stopEditing();
  }

  private addRow(todo: Todo): TodoRow {
    const element = document.createElement("li");
    const row = bind(new TodoRow(todo, element), element);
    this.rows.set(todo, row);
    return row;
  }

  private rowOf(view: HTMLElement): TodoRow {
    return [...this.rows.values()].find(({ element }) => element.contains(view))!;
  }
}

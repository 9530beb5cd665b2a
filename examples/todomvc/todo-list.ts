import { Inject, PostConstruct } from "beanwire";
import { Encapsulated, InjectView, On, bind, release } from "beanwire/view";
import { Routes } from "./routes.js";
import { TodoRow } from "./todo-row.js";
import { TodoStore } from "./todo-store.js";
import type { Todo } from "./todo.js";

/** The rows of the current filter. Each is a component of its own. */
@Encapsulated()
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
      release(row);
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

  private addRow(todo: Todo): TodoRow {
    const element = document.createElement("li");
    const row = bind(new TodoRow(todo, element, this.store), element);
    this.rows.set(todo, row);
    return row;
  }
}

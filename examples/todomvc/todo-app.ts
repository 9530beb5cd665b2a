import { Inject, PostConstruct } from "beanwire";
import {
  ContentView,
  Encapsulated,
  InjectView,
  InjectViews,
  On,
  OnChange,
  OnClick,
  OnKeyDown,
} from "beanwire/view";
import { Routes } from "./routes.js";
import { TodoStore } from "./todo-store.js";

/** Everything around the list: the new todo's field, the counter and the filters. */
@ContentView("#todo-app")
@Encapsulated()
export class TodoApp {
  @Inject(TodoStore) private store!: TodoStore;
  @Inject(Routes) private routes!: Routes;

  @InjectView(".warning") private warning!: HTMLElement;
  @InjectView(".new-todo", { type: HTMLInputElement }) private newTodo!: HTMLInputElement;
  @InjectView(".toggle-all", { type: HTMLInputElement }) private toggleAll!: HTMLInputElement;
  @InjectView(".todo-count strong") private count!: HTMLElement;
  @InjectView(".todo-count .unit") private unit!: HTMLElement;
  @InjectView(".clear-completed") private clearButton!: HTMLElement;
  @InjectViews(".main, .footer") private sections!: HTMLElement[];
  @InjectViews(".filters a", { type: HTMLAnchorElement }) private links!: HTMLAnchorElement[];

  @PostConstruct()
  start(): void {
    this.render();
    this.newTodo.focus();
  }

  @On("change", (app) => app.store)
  @On("hashchange", () => window)
  render(): void {
    const { all, warning } = this.store;
    const left = all.filter((todo) => !todo.completed).length;
    for (const section of this.sections) section.hidden = all.length === 0;
    this.toggleAll.checked = all.length > 0 && left === 0;
    this.count.textContent = String(left);
    this.unit.textContent = left === 1 ? "item" : "items";
    this.clearButton.hidden = left === all.length;
    this.warning.hidden = !warning;
    this.warning.textContent = warning;
    for (const link of this.links) {
      link.classList.toggle("selected", link.hash === this.routes.current.hash);
    }
  }

  @OnKeyDown(".new-todo", { key: "Enter" })
  add(): void {
    const title = this.newTodo.value.trim();
    if (title) this.store.add(title);
    this.newTodo.value = "";
  }

  @OnChange(".toggle-all")
  markAll(): void {
    this.store.update(this.store.all, { completed: this.toggleAll.checked });
  }

  @OnClick(".clear-completed")
  clearCompleted(): void {
    this.store.remove((todo) => todo.completed);
  }
}

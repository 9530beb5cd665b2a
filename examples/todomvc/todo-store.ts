import { Bean, PostConstruct } from "beanwire";
import { On } from "beanwire/view";
import { InjectStorage, type TodoStorage } from "./todo-storage.js";
import type { Todo } from "./todo.js";

/** The todos. It saves them and sends `change` whenever they change. */
@Bean()
export class TodoStore extends EventTarget {
  @InjectStorage({ key: "todos-beanwire" }) private storage!: TodoStorage;
  private todos: Todo[] = [];

  get all(): readonly Todo[] {
    return this.todos;
  }

  get warning(): string {
    return this.storage.warning;
  }

  @PostConstruct()
  load(): void {
    this.todos = this.storage.load();
    this.dispatchEvent(new Event("change"));
  }

  /** Without this, the next save would undo what another tab did. */
  @On("storage", () => window)
  followOtherTabs({ key }: StorageEvent): void {
    if (key === null || key === this.storage.key) this.load();
  }

  add(title: string): void {
    this.commit([...this.todos, { id: crypto.randomUUID(), title, completed: false }]);
  }

  update(todos: readonly Todo[], change: Partial<Omit<Todo, "id">>): void {
    for (const todo of todos) Object.assign(todo, change);
    this.commit(this.todos);
  }

  remove(isGone: (todo: Todo) => boolean): void {
    this.commit(this.todos.filter((todo) => !isGone(todo)));
  }

  private commit(todos: Todo[]): void {
    this.todos = todos;
    this.storage.save(todos);
    this.dispatchEvent(new Event("change"));
  }
}

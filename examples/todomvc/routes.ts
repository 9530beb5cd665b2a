import { Bean, defineValue } from "beanwire";
import type { Todo } from "./todo.js";

/** One route, and the todos that it shows. */
export class Filter {
  hash = "";
  active = true;
  completed = true;

  shows(todo: Todo): boolean {
    return todo.completed ? this.completed : this.active;
  }
}

const InjectFilter = defineValue("InjectFilter", { type: Filter, required: ["hash"] });

@Bean()
export class Routes {
  @InjectFilter({ hash: "#/" }) private all!: Filter;
  @InjectFilter({ hash: "#/active", completed: false }) private active!: Filter;
  @InjectFilter({ hash: "#/completed", active: false }) private completed!: Filter;

  /** The filter of the page's address. */
  get current(): Filter {
    const hash = location.hash.replace("#!", "#");
    return [this.active, this.completed].find((filter) => filter.hash === hash) ?? this.all;
  }
}

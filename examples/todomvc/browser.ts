import { Container } from "beanwire";
import { Routes } from "./routes.js";
import { TodoApp } from "./todo-app.js";
import { TodoList } from "./todo-list.js";
import { TodoStore } from "./todo-store.js";

const container = new Container().register(TodoStore).register(Routes);
const root = document.querySelector(".todoapp")!;

// Nothing else need hold these two: their root keeps them alive.
container.create(TodoApp, { root });
container.create(TodoList, { root });

export interface Todo {
  readonly id: string | number;
  title: string;
  completed: boolean;
}

export function isTodo(value: unknown): value is Todo {
  const { id, title, completed } = (value ?? {}) as Partial<Todo>;
  const hasId = typeof id === "string" || typeof id === "number";
  return hasId && typeof title === "string" && typeof completed === "boolean";
}

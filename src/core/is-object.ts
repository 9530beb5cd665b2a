/** Whether the value is an object or a function. */
export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

import { Container } from "beanwire";

/** Three instances of a transient class: the first is built step by step, later ones through links. */
export function hosts(type, container = new Container()): any[] {
  return [1, 2, 3].map(() => container.resolve(type));
}

import { type AnnotatedBean, Bean, Inject, annotatedWith, defineAnnotation } from "beanwire";
import { InjectLogger, type Logger } from "./logger.js";

/** Has a registered bean's method called with each event of that name. */
export const OnEvent = defineAnnotation<{ value: string }>("OnEvent", { target: ["method"] });

@Bean()
export class Events {
  @Inject(annotatedWith(OnEvent)) private listeners!: AnnotatedBean<{ value: string }>[];
  @InjectLogger() private log!: Logger;

  /** An event tells what has happened, so a listener that fails does not fail the publisher. */
  async publish(event: string, payload: unknown): Promise<void> {
    for (const { bean, name, members } of this.listeners) {
      if (members.value !== event) continue;
      try {
        await Reflect.get(bean, name!).call(bean, payload);
      } catch (error) {
        this.log(`A listener for ${event} failed: ${error}`);
      }
    }
  }
}

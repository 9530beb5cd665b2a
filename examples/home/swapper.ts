import { Inject } from "beanwire";
import {
  InjectView,
  InjectViews,
  On,
  OnClick,
  PostConstruct,
} from "beanwire/view";
import { Timers } from "./timers.js";

/** Stands in for htmx or Turbo: it swaps markup, and knows nothing of the controllers in it. */
export class Swapper {
  @Inject(Timers) timers!: Timers;
  @InjectViews("button") buttons!: HTMLButtonElement[];
  @InjectView(".slot") slot!: HTMLElement;
  @InjectView("output") status!: HTMLOutputElement;

  @PostConstruct() start() {
    this.buttons[0]?.click();
  }

  @OnClick("button") swap(_event: Event, pressed: HTMLButtonElement) {
    const template = document.getElementById(
      pressed.value,
    ) as HTMLTemplateElement;
    this.slot.replaceChildren(template.content.cloneNode(true));
    for (const button of this.buttons) {
      button.ariaPressed = String(button === pressed);
    }
  }

  @On("change", (self) => self.timers) showTimers() {
    this.status.value = `Timers running: ${this.timers.running.size}`;
  }
}

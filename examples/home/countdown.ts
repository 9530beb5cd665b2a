import { Inject } from "beanwire";
import { Attr, InjectView, PostConstruct, PreDestroy } from "beanwire/view";
import { Timers } from "./timers.js";

export class Countdown {
  @Inject(Timers) timers!: Timers;
  @InjectView("time") display!: HTMLElement;
  @Attr() seconds = 60;
  timer = 0;

  @PostConstruct() start() {
    const end = Date.now() + this.seconds * 1000;
    this.timer = this.timers.everySecond(() => {
      const left = Math.max(0, Math.round((end - Date.now()) / 1000));
      this.display.textContent = `${left} s`;
    });
  }

  @PreDestroy() stop() {
    this.timers.cancel(this.timer);
  }
}

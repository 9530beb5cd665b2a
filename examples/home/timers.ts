import { Bean } from "beanwire";

/** The page's intervals. It counts them, to show that a controller which goes leaves none behind. */
@Bean()
export class Timers extends EventTarget {
  readonly running = new Set<number>();

  /** Calls `tick` now and then every second. */
  everySecond(tick: () => void): number {
    const timer = window.setInterval(tick, 1000);
    tick();
    this.running.add(timer);
    this.dispatchEvent(new Event("change"));
    return timer;
  }

  cancel(timer: number): void {
    clearInterval(timer);
    this.running.delete(timer);
    this.dispatchEvent(new Event("change"));
  }
}

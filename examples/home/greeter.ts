import { InjectView, OnClick, OnKeyDown } from "beanwire/view";

export class Greeter {
  @InjectView("input") name!: HTMLInputElement;
  @InjectView("output") greeting!: HTMLOutputElement;

  @OnClick("button")
  @OnKeyDown("input", { key: "Enter" })
  greet() {
    this.greeting.value = `Hello, ${this.name.value || "stranger"}!`;
  }
}

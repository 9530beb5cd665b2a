import { defineValue } from "beanwire";
import { InjectView, OnChange, PostConstruct } from "beanwire/view";

class Plan {
  name = "";
  seats = 0;
  perSeat = 0;
}

const InjectPlan = defineValue("InjectPlan", {
  type: Plan,
  defaults: { seats: 1 },
});

export class Pricing {
  @InjectPlan({ name: "Solo", perSeat: 9 }) solo!: Plan;
  @InjectPlan({ name: "Team", perSeat: 7, seats: 5 }) team!: Plan;
  @InjectView("select") choice!: HTMLSelectElement;
  @InjectView("output") price!: HTMLOutputElement;

  @PostConstruct()
  @OnChange("select")
  show() {
    const { name, seats, perSeat } =
      this.choice.value === "team" ? this.team : this.solo;
    this.price.value = `${name}: ${seats} × €${perSeat} = €${seats * perSeat}`;
  }
}

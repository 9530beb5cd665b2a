import { Application, Controller } from "@hotwired/stimulus";
import { contend, started, stopped } from "../work.js";

export class CardKind0 extends Controller {
  static targets = ["heading", "count"];
  static values = { step: { type: Number, default: 1 } };

  increaseKind0() {
    this.countTarget.value = Number(this.countTarget.value) + this.stepValue;
  }
  connect() {
    started(this, this.countTarget, this.headingTarget, this.stepValue);
  }
  disconnect() {
    stopped();
  }
}

(globalThis.application ??= Application.start()).register("kind0", CardKind0);
contend(`<div data-controller="kind0" data-kind0-step-value="2">
  <h2 data-kind0-target="heading"></h2><output data-kind0-target="count">0</output>
  <button data-action="kind0#increaseKind0"></button></div>`);

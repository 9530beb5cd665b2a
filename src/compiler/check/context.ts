import type { Model } from "../scan/model.js";
import type { Wiring } from "../wiring/wiring.js";
import type { Report } from "./report.js";

/** What the checks of the wiring work with. */
export interface Context {
  readonly model: Model;
  readonly wiring: Wiring;
  readonly report: Report;
}

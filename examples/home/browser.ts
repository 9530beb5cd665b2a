import { Container } from "beanwire";
import { attach, provide } from "beanwire/view";
import { Countdown } from "./countdown.js";
import { Greeter } from "./greeter.js";
import { Listing } from "./listing.js";
import { Pricing } from "./pricing.js";
import { Swapper } from "./swapper.js";

provide(new Container(), document);
attach({
  countdown: Countdown,
  greeter: Greeter,
  listing: Listing,
  pricing: Pricing,
  swapper: Swapper,
});

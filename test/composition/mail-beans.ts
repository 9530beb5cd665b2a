import { Bean, Inject } from "beanwire";

export abstract class Transport {
  abstract route(): string;
}

@Bean({ as: Transport })
export class Smtp extends Transport {
  route() {
    return "smtp";
  }
}

// Its name comes first in the namespace, yet it has to be registered second.
@Bean({ as: Transport })
export class Retrying extends Transport {
  @Inject(Transport) inner!: Transport;
  route() {
    return `retrying ${this.inner.route()}`;
  }
}

export class Plain {}
export const circle: Record<string, unknown> = {};
circle.self = circle;
export const format = () => "text";
export default Smtp;

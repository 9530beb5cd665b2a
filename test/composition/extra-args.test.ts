import test from "ava";
import { Bean, Container, Inject, factoryOf } from "beanwire";
import { isolate, testContainer } from "beanwire/testing";
import { fails, rejects } from "../support/failure.js";

class Clock {}

@Bean({ scope: "transient", args: [Clock, "year"] })
class Report {
  constructor(
    readonly clock: Clock,
    readonly year: number,
    readonly title = "untitled",
  ) {}
}

class Printer {
  @Inject(factoryOf(Report)) newReport!: (...values: unknown[]) => Report;
}

const reporting = () => new Container().register("year", { useValue: 2000 });

test("a value that would reach no parameter is refused, by every way to pass one", async (t) => {
  class Yearly extends Report {}
  const extraArgs = [2020, "sales"];
  const attempts = [
    () => reporting().create(Report, { extraArgs }),
    () => reporting().create(Yearly, { extraArgs }),
    () =>
      reporting()
        .resolve(Printer)
        .newReport(...extraArgs),
    () => isolate(Report, { extraArgs }),
  ];
  for (const attempt of attempts) fails(t, attempt, "INVALID_VALUE", "2 from the container and 2");
  await rejects(t, reporting().createAsync(Report, { extraArgs }), "INVALID_VALUE");
});

test("a default value, a rest parameter and a test's fake leave room", (t) => {
  @Bean({ scope: "transient", args: [Clock] })
  class Stamped {
    constructor(
      readonly clock: Clock,
      readonly at = new Date(0),
    ) {}
  }
  @Bean({ scope: "transient", args: [Clock] })
  class Tagged {
    tags: unknown[];
    constructor(...values: unknown[]) {
      this.tags = values.slice(1);
    }
  }
  class Fake {
    title: string;
    constructor() {
      this.title = "fake";
    }
  }
  const app = reporting();
  t.is(app.create(Report, { extraArgs: ["sales"] }).title, "sales");
  t.is(+app.create(Stamped, { extraArgs: [new Date(5)] }).at, 5);
  t.deepEqual(app.create(Tagged, { extraArgs: [1, 2, 3] }).tags, [1, 2, 3]);
  const faking = testContainer(app).override(Report, { useClass: Fake });
  t.is(faking.resolve(Printer).newReport(1, 2).title, "fake");
});

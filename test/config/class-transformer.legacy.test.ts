import test from "ava";
import { Container, Inject, PostConstruct, PreDestroy } from "beanwire";
import { loadBeans } from "beanwire/config";
import { Exclude, Expose, Transform, Type } from "class-transformer";
import { fails } from "../support/failure.js";

const seen: unknown[] = [];

function seconds({ value }: { value: string }) {
  seen.push(value);
  if (value === "never") throw new Error("No duration");
  return parseInt(value) * 1000;
}

class Address {
  city = "";
  owner: unknown = null;
}

class Job {
  @Type(() => Number) port!: number;
  @Type(() => Boolean) secure!: boolean;
  @Type(() => String) code!: string;
  @Type(() => Date) since!: Date;
  @Type(() => Number) retries: number[] = [];
  @Type(() => Address) address!: Address;
  @Type(() => Address) branches: Address[] = [];
  @Transform(seconds) timeout: number = 0;
  @Expose({ name: "job_name" }) name = "";
  @Exclude() secret = "";
}

function jobWith(attributes: string, body = "") {
  const container = new Container().register("owner", { useValue: seen });
  const text = `<beans><bean id="job" class="Job" ${attributes}>${body}</bean></beans>`;
  loadBeans(container, text, { classes: { Job } });
  return container.resolve<Job>("job");
}

test("@Type gives text its type, strictly", (t) => {
  const job = jobWith(
    'p:port="80" p:secure="false" p:code="007" p:since="2030-01-31" p:retries="1,2"',
  );
  t.like(job, { port: 80, secure: false, code: "007", since: new Date("2030-01-31") });
  t.deepEqual(job.retries, [1, 2]);
  fails(t, () => jobWith('p:port="34x"'), "INVALID_CONFIG", 'job.port: "34x" is not a number');
  fails(t, () => jobWith('p:secure="maybe"'), "INVALID_CONFIG", "is not true or false");
});

test("@Type makes an instance of an object, whose refs stay the beans themselves", (t) => {
  const entries = '<entry key="city" value="Oslo"/><entry key="owner" value-ref="owner"/>';
  const { address } = jobWith("", `<property name="address"><map>${entries}</map></property>`);
  t.true(address instanceof Address);
  t.is(address.city, "Oslo");
  t.is(address.owner, seen);
  const list = '<list><map><entry key="city" value="Bergen"/></map></list>';
  const { branches } = jobWith("", `<property name="branches">${list}</property>`);
  t.deepEqual(branches, [Object.assign(new Address(), { city: "Bergen" })]);
});

test("@Transform gets the file's text and nothing else; its failure names the line", (t) => {
  t.is(jobWith('p:timeout="5s"').timeout, 5000);
  t.deepEqual([...new Set(seen)], ["5s"]);
  fails(t, () => jobWith('p:timeout="never"'), "INVALID_CONFIG", "beans:1:35", "No duration");
  fails(t, () => jobWith('p:timeout="soon"'), "INVALID_CONFIG", "beans:1:35", "no number");
});

test("@Expose renames a property, and one with @Exclude is refused", (t) => {
  t.is(jobWith('p:job_name="nightly"').name, "nightly");
  fails(t, () => jobWith('p:secret="x"'), "INVALID_CONFIG", "@Exclude");
});

function loaded(beans: object, classes: Record<string, new () => object>) {
  const container = new Container().register("owner", { useValue: seen });
  loadBeans(container, JSON.stringify({ beans }), { classes });
  return container;
}

test("what a @Transform makes of refs and inner beans is written", (t) => {
  class Route {
    @Transform(({ value }) => value.filter((one: Address) => one.city)) stops: Address[] = [];
    @Transform(({ value }) => Object.keys(value)) names: string[] = [];
  }
  const stops = [{ ref: "blank" }, { ref: "oslo" }, { bean: { class: "Address" } }];
  const container = loaded(
    {
      blank: { class: "Address" },
      oslo: { class: "Address", properties: { city: "Oslo" } },
      route: { class: "Route", properties: { stops, names: { object: { a: { ref: "oslo" } } } } },
    },
    { Address, Route },
  );
  const route = container.resolve<Route>("route");
  t.deepEqual([route.stops.length, route.names], [1, ["a"]]);
  t.is(route.stops[0], container.resolve("oslo"));
});

test("a @Transform runs once for each bean, and text that it returns takes the property's type", (t) => {
  let runs = 0;
  class Worker {
    @Transform(({ value }) => (++runs > 1 ? 2 : value)) count: number = 0;
    @Transform(({ value }) => value.replace("s", "")) wait: number = 0;
  }
  const worker = { class: "Worker", scope: "prototype", properties: { count: "8", wait: "5s" } };
  const container = loaded({ worker }, { Worker });
  t.like(container.resolve("worker"), { count: 8, wait: 5 });
  t.like(container.resolve("worker"), { count: 2, wait: 5 });
  t.is(runs, 2);
});

test("the bean that a @Type makes is injected, awaited and released", async (t) => {
  const events: string[] = [];
  class Part {
    @Inject("owner") owner: unknown;
    name = "";
    @PostConstruct() async open() {
      events.push(`open ${await this.name}`);
    }
    @PreDestroy() close() {
      events.push("close");
    }
  }
  class Whole {
    @Type(() => Part) part!: Part;
  }
  const whole = { class: "Whole", properties: { part: { object: { name: "a" } } } };
  const container = loaded({ whole }, { Whole });
  t.is((await container.resolveAsync<Whole>("whole")).part.owner, seen);
  await container.dispose();
  t.deepEqual(events, ["open a", "close"]);
});

test("no property is written if a later one's @Transform fails", (t) => {
  const written: string[] = [];
  class Guarded {
    set name(name: string) {
      written.push(name);
    }
    @Transform(seconds) timeout: number = 0;
  }
  const it = { class: "Guarded", properties: { name: "a", timeout: "never" } };
  fails(t, () => loaded({ it }, { Guarded }).resolve("it"), "INVALID_CONFIG", "No duration");
  t.deepEqual(written, []);
});

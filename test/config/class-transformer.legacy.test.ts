import test from "ava";
import { Container } from "beanwire";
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

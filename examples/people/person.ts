import { defineValue, token } from "beanwire";

export class Address {
  city = "";
}

/** A bean with each way of being written: fields, an accessor and a setter method. */
export class Person {
  username = "";
  role = "";
  address = new Address();
  #name = "";
  #age = 0;

  get name(): string {
    return this.#name;
  }

  set name(name: string) {
    this.#name = name.trim();
  }

  getAge(): number {
    return this.#age;
  }

  setAge(age: number): void {
    if (age < 0) throw new RangeError("An age cannot be negative.");
    this.#age = age;
  }
}

export const InjectAddress = defineValue("InjectAddress", { type: Address });

/** Two beans of one class, which app.ts configures. */
export const HEAD_OFFICE = token<Address>("HEAD_OFFICE");
export const BRANCH = token<Address>("BRANCH");

export const InjectPerson = defineValue("InjectPerson", {
  type: Person,
  required: ["username", "name"],
  defaults: { age: 18, role: "Author" },
});

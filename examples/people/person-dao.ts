import { Bean, ref } from "beanwire";
import { BRANCH, HEAD_OFFICE, InjectAddress, InjectPerson, type Person } from "./person.js";

/** Holds the team. Each member is described in an annotation, and built when this is. */
@Bean()
export class PersonDao {
  @InjectPerson({
    username: "ada",
    name: "Ada",
    age: 36,
    address: ref(HEAD_OFFICE),
  })
  private author!: Person;

  private readonly others: Person[] = [];

  @InjectPerson({
    username: "grace",
    name: "Grace",
    age: 45,
    role: "Reviewer",
    address: InjectAddress({ city: "New York" }),
  })
  setReviewer(person: Person): void {
    this.others.push(person);
  }

  @InjectPerson({
    username: "kai",
    name: "Kai",
    role: "Apprentice",
    address: ref(BRANCH),
  })
  set apprentice(person: Person) {
    this.others.push(person);
  }

  findAll(): Person[] {
    return [this.author, ...this.others];
  }
}

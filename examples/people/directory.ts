import { Bean, Inject } from "beanwire";
import { PersonDao } from "./person-dao.js";
import type { Person } from "./person.js";

/** What the application can do with people. */
@Bean()
export class Directory {
  @Inject(PersonDao) private dao!: PersonDao;

  /** The people whose name, role or city holds the text. */
  search(text: string): Person[] {
    const wanted = text.trim().toLowerCase();
    return this.dao
      .findAll()
      .filter(({ name, role, address }) =>
        [name, role, address.city].some((part) => part.toLowerCase().includes(wanted)),
      );
  }

  celebrateBirthday(person: Person): void {
    person.setAge(person.getAge() + 1);
  }
}

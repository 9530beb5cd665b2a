import { Container } from "beanwire";
import { Directory } from "./directory.js";
import { PersonDao } from "./person-dao.js";

const settings = { team: { name: "the compiler team" }, office: { city: "Oslo" } };

/** The application's beans. The browser, the terminal and the tests each start from here. */
export function createApp(): Container {
  return new Container({ settings }).register(PersonDao).register(Directory);
}

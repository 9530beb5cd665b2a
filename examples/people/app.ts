import { Container, fromSettings } from "beanwire";
import { Directory } from "./directory.js";
import { PersonDao } from "./person-dao.js";
import { BRANCH, HEAD_OFFICE, InjectAddress } from "./person.js";

const settings = { team: { name: "the compiler team" }, office: { city: "Oslo" } };

/** The application's beans. The browser, the terminal and the tests each start from here. */
export function createApp(): Container {
  return new Container({ settings })
    .register(HEAD_OFFICE, { useBean: InjectAddress({ city: "London" }), scope: "singleton" })
    .register(BRANCH, { useBean: InjectAddress(fromSettings("office")), scope: "singleton" })
    .register(PersonDao)
    .register(Directory);
}

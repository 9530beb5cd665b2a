import test from "ava";
import { testContainer } from "beanwire/testing";
import { createApp } from "./app.js";
import { Directory } from "./directory.js";
import { PeopleScreen } from "./people-screen.js";
import { PersonDao } from "./person-dao.js";
import { InjectPerson } from "./person.js";
import { openPage } from "./terminal-page.js";

const app = createApp();

test("the DAO's people are built from their annotations", (t) => {
  const people = testContainer(app, t).resolve(PersonDao).findAll();
  t.deepEqual(
    people.map((person) => [person.name, person.getAge(), person.role, person.address.city]),
    [
      ["Ada", 36, "Author", "London"],
      ["Grace", 45, "Reviewer", "New York"],
      ["Kai", 18, "Apprentice", "Oslo"],
    ],
  );
});

test("the directory searches names, roles and cities", (t) => {
  const directory = testContainer(app, t).resolve(Directory);
  const found = (text: string) => directory.search(text).map(({ username }) => username);
  t.deepEqual(["ADA", "review", " oslo ", "nobody"].map(found), [["ada"], ["grace"], ["kai"], []]);
});

test("a birthday adds a year to any person", (t) => {
  // A fixture: the decorator's defaults fill in what the test does not care about.
  const lin = InjectPerson.create({ username: "lin", name: "Lin" });
  testContainer(app, t).resolve(Directory).celebrateBirthday(lin);
  t.is(lin.getAge(), 19);
});

test("a click on a card reaches the DAO's person", (t) => {
  const container = testContainer(app, t);
  const page = openPage("examples/people/index.html");
  container.create(PeopleScreen, { root: page });

  page.querySelector<HTMLElement>("#show")!.click();
  page.querySelector<HTMLElement>(".birthday")!.click();

  t.is(page.querySelector("#status")!.textContent, "3 people in the compiler team");
  t.is(page.querySelector(".age")!.textContent, "37 years");
  t.is(container.resolve(PersonDao).findAll()[0]!.getAge(), 37);
});

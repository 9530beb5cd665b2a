import { Inject, Value } from "beanwire";
import { ContentView, Encapsulated, InjectView, OnClick, OnInput, bind } from "beanwire/view";
import { Directory } from "./directory.js";
import type { Person } from "./person.js";

// Aliases, since `emitDecoratorMetadata` would read a DOM class from the globals, and Node has none.
type View = HTMLElement;
type Field = HTMLInputElement;

@ContentView("#person-card")
export class PersonCard {
  @InjectView(".avatar") private avatar!: View;
  @InjectView(".name") private name!: View;
  @InjectView(".details") private details!: View;
  @InjectView(".age") private age!: View;

  constructor(
    private readonly person: Person,
    private readonly directory: Directory,
  ) {}

  show(): void {
    const { name, username, role, address } = this.person;
    this.avatar.textContent = name.charAt(0);
    this.name.textContent = name;
    this.details.textContent = `@${username} · ${role} · ${address.city}`;
    this.age.textContent = `${this.person.getAge()} years`;
  }

  @OnClick(".birthday")
  celebrate(): void {
    this.directory.celebrateBirthday(this.person);
    this.show();
  }
}

/** One container call gives this a service, a setting, its views and its listeners. */
@Encapsulated()
export class PeopleScreen {
  @Inject(Directory) private directory!: Directory;
  @Value("team.name") private team!: string;

  @InjectView("#search") private search!: Field;
  @InjectView("#status") private status!: View;
  @InjectView("#people") private list!: View;

  @OnClick("#show")
  showEveryone(): void {
    this.search.value = "";
    this.showMatches();
  }

  @OnInput("#search")
  showMatches(): void {
    const people = this.directory.search(this.search.value);
    this.list.replaceChildren(...people.map((person) => this.cardFor(person)));
    const count = people.length === 1 ? "1 person" : `${people.length} people`;
    this.status.textContent = `${count} in ${this.team}`;
  }

  private cardFor(person: Person): View {
    const item = this.list.ownerDocument.createElement("li");
    bind(new PersonCard(person, this.directory), item).show();
    return item;
  }
}

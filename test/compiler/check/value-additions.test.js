// What `check` makes of a value decorator's factory, sequences, `with` and `list`.
import test from "ava";
import { reports } from "./reports.js";

const USER = `export class User { constructor(readonly payload: object) {} }
  const emails = sequence((n) => "user" + n);
  const InjectUser = defineValue("InjectUser", {
    factory: (payload: { name?: string; email: string; log?: unknown }) => new User(payload),
    defaults: { email: emails },
    required: ["email"],
  });`;

const PET = `export class Pet { id = 0; name = ""; owner: unknown; friends: Pet[] = []; }
  const InjectPet = defineValue("InjectPet", { type: Pet, defaults: { id: sequence((n) => n) } });`;

test.serial(
  "a factory needs no class, and the beans among its members are needed",
  reports,
  `${USER}
  export class Fixtures {
    @InjectUser({ name: "Ada" }) owner!: { payload: object };
    // error missing-bean: Nothing provides "log"
    @InjectUser({ log: ref("log") }) logged!: User;
    // error type-mismatch: "user" gives User
    @Inject("user") name!: string;
  }
  InjectUser.create({ name: "Kai" });
  new Container().register("user", { useBean: InjectUser() }).resolve(Fixtures);`,
);

test.serial(
  "with lays its members over the defaults",
  reports,
  `${PET}
  const InjectNamed = defineValue("InjectNamed", { type: Pet, required: ["name"] });
  const InjectRex = InjectNamed.with({ name: "Rex" });
  // error missing-bean: Nothing provides "ada"
  const InjectOwned = InjectRex.with({ owner: ref("ada") });
  const InjectTypo = InjectPet.with({ nmae: "Rex" } as {});
  const InjectConfigured = InjectPet.with(fromSettings("pet"));
  export class Fixtures {
    @InjectConfigured({ name: "Rex" }) configured!: Pet;
    @InjectRex() rex!: Pet;
    @InjectOwned() owned!: Pet;
    @InjectOwned({ owner: 1 }) replaced!: Pet;
    // error unmatched-member: Did you mean "name"?
    @InjectTypo() typo!: Pet;
  }
  new Container().resolve(Fixtures);`,
);

test.serial(
  "a list is checked as each of its beans",
  reports,
  `${PET}
  export class Car { wheels = 4; }
  export class Fixtures {
    @InjectPet.list(3, { name: "Rex" }) pets!: Pet[];
    @InjectPet.list(2) fixed!: readonly Pet[];
    @InjectPet({ friends: InjectPet.list(2) }) popular!: Pet;
    @Inject("pets") registered!: Pet[];
    // error missing-bean: Nothing provides "ada"
    @InjectPet.list(2, { owner: ref("ada") }) owned!: Pet[];
    // error unmatched-member: Did you mean "name"?
    @InjectPet.list(2, { nmae: "Rex" } as {}) typo!: Pet[];
    // error type-mismatch: Fixtures.cars takes Car[]
    @InjectPet.list(2) cars!: Car[];
  }
  new Container().register("pets", { useBean: InjectPet.list(2) }).resolve(Fixtures);`,
);

test.serial(
  "createList and createAsync are checked like create",
  reports,
  `${PET}
  const container = new Container().register("ada", { useValue: 1 });
  InjectPet.createList(2, { owner: ref("ada") }, { container });
  await InjectPet.with({ name: "Rex" }).createAsync({ owner: ref("ada") }, { container });
  // error missing-bean: InjectPet.createList() is given no container
  InjectPet.createList(2, { owner: ref("ada") });
  // error missing-bean: Did you mean "ada"?
  await InjectPet.createAsync({ owner: ref("adaa") }, { container });`,
);

import test from "ava";
import { LEGACY, compiled, reports } from "./reports.js";
import { runProject } from "./run-project.js";

const types = `
  export interface User { id: string }
  export interface Customer { id: string }
  export interface Admin extends User { rights: string[] }
  export interface Order { id: string; total: number }
  export type Tag = { id: string };
  export type Label = { id: string };
  export interface Repo<T> { save?(item: T): void }`;

test.serial(
  "a bean with other type arguments is not taken, however alike they are",
  reports,
  `${types}
  @Bean() export class Orders implements Repo<Order> {}
  @Bean() export class Customers implements Repo<Customer> {}
  @Bean() export class Admins implements Repo<Admin> {}
  @Bean() export class Tags implements Repo<Tag> {}
  @Bean() export class Batches implements Repo<Order[]> {}
  export class Host {
    // error missing-bean: The type arguments of Orders, Customers, Admins, Tags, Batches are others
    @Inject() a!: Repo<User>;
    // error missing-bean: Repo<Label>
    @Inject() b!: Repo<Label>;
    // error missing-bean: Repo<User[]>
    @Inject() c!: Repo<User[]>;
    // warning missing-bean: so Host.d gets an empty list
    @Inject({ all: true }) d!: Repo<User>[];
    // error ambiguous-bean: Repo<any>
    @Inject() e!: Repo<any>;
  }
  abstract class Service<T> {
    // error missing-bean: No @Bean implements Repo<User>, which Service.repo needs
    @Inject() repo!: Repo<T>;
  }
  @Bean() export class OrderService extends Service<Order> {}
  @Bean() export class UserService extends Service<User> {}`,
);

test.serial(
  "a generic class is one token, so a provider with other arguments is warned about",
  reports,
  `${types}
  export abstract class Store<T> { save?(item: T): void }
  @Bean({ as: Store }) export class Orders extends Store<Order> {}
  export class Host {
    @Inject() orders!: Store<Order>;
    // warning type-mismatch: the token Store gives Orders
    @Inject() users!: Store<User>;
  }`,
);

test.serial(
  "a class that implements the interface which it takes is not given itself",
  reports,
  `export interface Mailer { send?(): void }
  @Bean() export class Smtp implements Mailer {}
  @Bean() export class Retrying implements Mailer { constructor(inner: Mailer) {} }`,
);

for (const [mode, options] of [
  ["standard", {}],
  ["legacy", LEGACY],
]) {
  test.serial(
    `each generic interface gets the bean of its arguments, with ${mode} decorators`,
    async (t) => {
      const source = `import "./beanwire.generated.js";
      ${types}
      abstract class Base<Key, T> implements Repo<T> {}
      abstract class Lists<T> extends Base<number, T[]> {}
      interface Sorted<T> extends Repo<T> {}
      type Closing<T> = Repo<T> & { close?(): void };
      @Bean() export class Users extends Base<string, User> {}
      @Bean() export class Orders implements Sorted<Order> {}
      @Bean() export class Batches extends Lists<Order> {}
      @Bean() export class Tags implements Closing<Tag> {}
      @Bean() export class Names implements Repo<"name" | null> {}
      @Bean() export class Points implements Repo<{ x: number }> {}
      @Bean() export class Memory<T extends User> implements Repo<T> {}
      export class Host {
        @Inject() users!: Repo<User>;
        @Inject() orders!: Repo<Order>;
        @Inject() batches!: Repo<Order[]>;
        @Inject() tags!: Repo<Tag>;
        @Inject() names!: Repo<null | "name">;
        @Inject() points!: Repo<{ x: number }>;
        @Inject() admins!: Repo<Admin>;
      }
      export const run = () =>
        Object.values(new Container().resolve(Host)).map((bean) => bean.constructor.name);`;
      const result = await compiled(t, source, options);
      t.deepEqual(result.diagnostics, []);
      t.deepEqual(await runProject(result, options), [
        "Users",
        "Orders",
        "Batches",
        "Tags",
        "Names",
        "Points",
        "Memory",
      ]);
    },
  );
}

test.serial(
  "a generic class that is injected as it is cannot choose its bean by its arguments",
  reports,
  `${types}
  @Bean() export class Orders implements Repo<Order> {}
  @Bean() export class Service<T> {
    // warning type-mismatch: gets Orders whatever the type arguments are
    @Inject() repo!: Repo<T>;
  }`,
);

test.serial("a base class's members and constructor get the beans of each subclass", async (t) => {
  const result = await compiled(
    t,
    `import "./beanwire.generated.js";
    ${types}
    @Bean() export class Users implements Repo<User> {}
    @Bean() export class Orders implements Repo<Order> {}
    export class Service<T> { @Inject() repo!: Repo<T>; }
    @Bean() export class UserService extends Service<User> {}
    @Bean() export class OrderService extends Service<Order> {}
    export class Report<T> { constructor(readonly repo: Repo<T>) {} }
    @Bean() export class OrderReport extends Report<Order> {}
    export const run = () =>
      [UserService, OrderService, OrderReport].map((type) => new Container().resolve(type).repo.constructor.name);`,
  );
  t.deepEqual([result.diagnostics, result.coverage.unseen], [[], []]);
  t.deepEqual(await runProject(result), ["Users", "Orders", "Orders"]);
});

const animals = `
  export interface Animal { name: string }
  export interface Dog extends Animal { barks: true }
  export class Cat implements Animal { name = "" }
  export interface Robot { name: string; volts: number }
  export interface Source<T> { next?(): Promise<T>; watch?(listener: (item: T) => void): void }
  export interface Sink<T> { put?(items: T[]): void }
  export type Maker<T> = { make?(): T };`;

test.serial("a bean that can stand in serves where none has the same arguments", async (t) => {
  const result = await compiled(
    t,
    `import "./beanwire.generated.js";
    ${animals}
    @Bean() export class Dogs implements Source<Dog> {}
    @Bean() export class Robots implements Source<Robot> {}
    @Bean() export class Packs implements Source<Dog[]> {}
    @Bean() export class Words implements Source<"word"> {}
    @Bean() export class Shelter implements Sink<Animal> {}
    @Bean() export class Basket implements Sink<Cat> {}
    @Bean() export class Cats implements Maker<Cat> {}
    export abstract class Base<T> { @Inject() inherited!: Source<T>; }
    export class Host extends Base<Animal> {
      @Inject() animals!: Source<Animal>;
      @Inject() herds!: Source<Animal[]>;
      @Inject() texts!: Source<string | number>;
      @Inject() dogs!: Sink<Dog>;
      @Inject() cats!: Sink<Cat>;
      @Inject() maker!: Maker<Animal>;
    }
    export const run = () =>
      Object.values(new Container().resolve(Host)).map((bean) => bean.constructor.name).join();`,
  );
  t.deepEqual(result.diagnostics, []);
  t.is(await runProject(result), "Dogs,Dogs,Packs,Words,Shelter,Basket,Cats");
});

test.serial(
  "a bean does not stand in if it could be given what it cannot take",
  reports,
  `${animals}
  export interface Kennel<T> extends Source<T>, Sink<T> {}
  @Bean() export class Dogs implements Kennel<Dog> {}
  @Bean() export class Cats implements Source<Cat> {}
  export class Host {
    // error missing-bean: Kennel<Animal>
    @Inject() kennel!: Kennel<Animal>;
    // error missing-bean: Sink<Animal>
    @Inject() sink!: Sink<Animal>;
    // error ambiguous-bean: Dogs, Cats
    @Inject() source!: Source<Animal>;
  }`,
);

const TABLE = `export class Table<T> { rows: T[] = []; }
  export class User { email = ""; } export class Order { total = 0; }`;

test.serial(
  "a generic class is one token, whose last provider must have the right arguments",
  reports,
  `${TABLE}
  @Module() export class Tables {
    @Provides(Table) users() { return new Table<User>(); }
    @Provides(Table) orders() { return new Table<Order>(); }
  }
  export class Host {
    // error type-mismatch: takes Table<User>, but Table gives Table<Order>
    @Inject(Table) users!: Table<User>;
    @Inject(Table) orders!: Table<Order>;
    @Inject(Table) anything!: Table<unknown>;
  }
  new Container().install(Tables).resolve(Host);`,
);

test.serial(
  "a value with other type arguments gets a warning, and one with none gets nothing",
  reports,
  `${TABLE}
  export class Box<T> { put = (value: T) => value; }
  export class Host {
    // warning type-mismatch: takes Table<User>, but Table gives Table<Order>
    @Inject(Table) users!: Table<User>;
    @Inject(Box) box!: Box<User>;
  }
  new Container()
    .register(Table, { useValue: new Table<Order>() })
    .register(Box, { useFactory: () => new Box<unknown>() })
    .resolve(Host);`,
);

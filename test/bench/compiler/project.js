// Writes a project of annotated classes, one to a file, with one known mistake in its last file.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../../support/command.js";

const compilerOptions = {
  target: "ES2022",
  module: "NodeNext",
  lib: ["ES2022", "DOM"],
  types: [],
  strict: true,
  skipLibCheck: true,
  noEmit: true,
};

const shared = `import { Container, defineValue, token } from "beanwire";
export class Person {
  username = "";
  #age = 0;
  getAge() { return this.#age; }
  setAge(age: number) { this.#age = age; }
}
export const InjectPerson = defineValue("InjectPerson", { type: Person });
export const URL = token<string>("URL");
export const container = new Container().register(URL, { useValue: "https://example.test" });
`;

/** The nearest service at or before the index; the first file is one. */
const serviceAt = (index) => (index % 4 === 3 ? index - 1 : index);

function service(index) {
  const others = index === 0 ? [] : [...new Set([index - 1, index >> 1].map(serviceAt))];
  return `import { Bean, Inject, PostConstruct } from "beanwire";
import { InjectPerson, type Person, URL } from "./shared.js";
${others.map((other) => `import { Class${other} } from "./class${other}.js";`).join("\n")}
@Bean()
export class Class${index} {
  ${others.map((other) => `@Inject(Class${other}) private service${other}!: Class${other};`).join("\n  ")}
  @Inject(URL) private url!: string;
  @InjectPerson({ username: "user${index}", age: ${index % 90} }) private owner!: Person;
  @PostConstruct() start() { this.url += this.describe(); }
  describe(): string { return this.owner.username; }
}
`;
}

function screen(index, selector) {
  return `import { Inject } from "beanwire";
import { ContentView, InjectView, OnClick } from "beanwire/view";
import { Class${index - 1} } from "./class${index - 1}.js";
@ContentView({ html: '<form><input id="name${index}"><button class="save">Save</button></form>' })
export class Class${index} {
  @Inject() private service!: Class${index - 1};
  @InjectView("#name${index}") private name!: HTMLInputElement;
  @OnClick("${selector}") save() { this.name.value = this.service.describe(); }
}
`;
}

/** Three services to each screen. `size` is a multiple of 4. */
export function writeProject(folder, size) {
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(repository, join(folder, "node_modules", "beanwire"), "junction");
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write("package.json", '{ "type": "module" }');
  write("tsconfig.json", JSON.stringify({ compilerOptions }));
  write("shared.ts", shared);
  for (let index = 0; index < size; index++) {
    const selector = index === size - 1 ? ".missing" : ".save";
    write(`class${index}.ts`, index % 4 === 3 ? screen(index, selector) : service(index));
  }
}

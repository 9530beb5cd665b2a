import { execFileSync } from "node:child_process";
import test from "ava";
import esbuild from "esbuild";

const PROGRAM = `
  import { Container, Inject, createBean } from "beanwire";
  import { Exclude, Expose, Transform, Type } from "class-transformer";
  const { has } = Map.prototype;
  class Engine {}
  class Car { engine; }
  Inject(Engine)(Car.prototype, "engine", undefined);
  class Garage { car; name = ""; code = "unset"; }
  Type(() => Car)(Garage.prototype, "car");
  Expose({ name: "title" })(Garage.prototype, "name");
  Transform(({ value }) => value.trim())(Garage.prototype, "name");
  Exclude()(Garage.prototype, "code");
  const members = { car: {}, title: " north ", code: "1" };
  const { car, name, code } = createBean(Garage, members, { container: new Container() });
  console.log(car.engine instanceof Engine, name, code, Map.prototype.has === has);`;

// Each pairs the deep import with another of class-transformer's three builds, or with the same.
const settings = {
  "for Node": { platform: "node" },
  "for the browser": { platform: "browser" },
  "for Node, preferring modules": { platform: "node", mainFields: ["module", "main"] },
  "with a condition of its own": { platform: "browser", conditions: ["development"] },
  "preferring ES2015, as Angular does": {
    platform: "browser",
    mainFields: ["es2015", "module", "main"],
  },
  "preferring CommonJS in the browser": { platform: "browser", mainFields: ["main"] },
};

for (const [title, options] of Object.entries(settings)) {
  test(`class-transformer's decorators are seen in a bundle ${title}`, async (t) => {
    const stdin = { contents: PROGRAM, resolveDir: import.meta.dirname };
    const { outputFiles } = await esbuild.build({ stdin, bundle: true, write: false, ...options });
    const output = execFileSync(process.execPath, { input: outputFiles[0].text, encoding: "utf8" });
    t.is(output, "true north unset true\n");
  });
}

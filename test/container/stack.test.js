import { execFileSync } from "node:child_process";
import test from "ava";

// AVA's workers have four times the stack of a main thread.
test("1,000 factories that resolve each other fit the stack of Node's main thread", (t) => {
  const program = `
    import { Container } from "beanwire";
    const container = new Container().register("1000", { useValue: 0 });
    for (let at = 0; at < 1000; at++) {
      container.register(String(at), { useFactory: (c) => c.resolve(String(at + 1)) + 1 });
    }
    console.log([1, 2, 3].map(() => container.resolve("0")).join());`;
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", program]);
  t.is(String(output), "1000,1000,1000\n");
});

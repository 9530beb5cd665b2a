import { execFileSync } from "node:child_process";
import test from "ava";

// AVA's workers have four times the stack of a main thread.
function runOnMainThread(program) {
  return String(execFileSync(process.execPath, ["--input-type=module", "--eval", program]));
}

test("1,000 factories that resolve each other fit the stack of Node's main thread", (t) => {
  const program = `
    import { Container } from "beanwire";
    const container = new Container().register("1000", { useValue: 0 });
    for (let at = 0; at < 1000; at++) {
      container.register(String(at), { useFactory: (c) => c.resolve(String(at + 1)) + 1 });
    }
    console.log([1, 2, 3].map(() => container.resolve("0")).join());`;
  t.is(runOnMainThread(program), "1000,1000,1000\n");
});

test("so do 1,024 classes that inject each other", (t) => {
  const program = `
    import { Container, Inject } from "beanwire";
    const container = new Container().register("1024", { useValue: null });
    for (let at = 0; at < 1024; at++) {
      class Link {}
      Inject(String(at + 1))(Link.prototype, "next");
      container.register(String(at), { useClass: Link });
    }
    console.log([1, 2, 3].map(() => !!container.resolve("0").next).join());`;
  t.is(runOnMainThread(program), "true,true,true\n");
});

test("wherever the stack runs out, the error is LIMIT_EXCEEDED and a later try works", (t) => {
  const program = `
    import { Container } from "beanwire";
    const padded = (frames, action) => (frames ? [padded(frames - 1, action)][0] : action());
    const outcomes = new Set();
    for (let offset = 0; offset < 120; offset++) {
      let frames = 100;
      const container = new Container().register("300", { useValue: 0 });
      for (let at = 0; at < 300; at++) {
        const useFactory = (c) => padded(frames, () => c.resolve(String(at + 1)) + 1);
        container.register(String(at), { useFactory, scope: "singleton" });
      }
      try {
        padded(offset, () => container.resolve("0"));
      } catch (error) {
        frames = 0;
        outcomes.add(error.code + " " + container.resolve("0"));
      }
    }
    console.log([...outcomes].join());`;
  t.is(runOnMainThread(program), "LIMIT_EXCEEDED 300\n");
});

import { Inject, PostConstruct } from "beanwire";
import { isolate, isolateAsync, testContainer } from "beanwire/testing";
import { app, follow, followWith } from "./follow.js";

class Signup {
  @Inject("mailer") mailer;
}
followWith(
  (name) => {
    const { unit, stubOf } = isolate(Signup);
    return stubOf(name) === unit.mailer;
  },
  {
    wrong: "mialer",
    says: ['Did you mean "mailer"? Its stubs are: mailer.'],
    right: ["mailer"],
    gives: true,
  },
);

class Db {
  isOpen = false;
  @PostConstruct() async open() {
    this.isOpen = await Promise.resolve(true);
  }
}
followWith(async (call) => (await call(Db)).unit.isOpen, {
  wrong: isolate,
  says: ["Await isolateAsync() instead."],
  right: [isolateAsync],
  gives: true,
});

const withName = () => app().register("name", { useValue: "ada" });
const context = { teardown() {} };

followWith((args) => testContainer(...(args as [never])).has("name"), {
  wrong: [context],
  says: ["Write testContainer(app, t), or testContainer(undefined, t) for an empty one."],
  right: [
    [withName(), context],
    [undefined, context],
  ],
  each: [true, false],
});

follow({
  mistake: () => testContainer(withName(), {} as never),
  says: ["Pass the test function's argument, or leave it out and call dispose() yourself."],
  mended: [
    (t) => testContainer(withName(), t).resolve("name"),
    async () => {
      const container = testContainer(withName());
      const name = container.resolve("name");
      await container.dispose();
      return name;
    },
  ],
  gives: "ada",
});

// What src/bean relies on beyond class-transformer's documented API.
import "reflect-metadata";
import test from "ava";
import { Exclude, Expose, Transform, Type, plainToClassFromExist } from "class-transformer";
import { defaultMetadataStorage } from "#transformer-storage";

test("each decorator files its class in a table of the storage whose name ends in Metadatas", (t) => {
  for (const decorator of [Exclude(), Expose(), Transform(() => 1), Type(() => Date)]) {
    class Bean {}
    const tables = () =>
      Object.entries(defaultMetadataStorage).filter(
        ([name, table]) => name.endsWith("Metadatas") && table.has(Bean),
      );
    t.is(tables().length, 0);
    decorator(Bean.prototype, "member");
    t.is(tables().length, 1);
  }
});

test("decorators are found through the input's constructor, and a function is passed over", (t) => {
  class Bean {}
  Expose({ name: "given" })(Bean.prototype, "renamed");
  const input = Object.assign(Object.create({ constructor: Bean }), { given: 1, kept: 2 });
  t.deepEqual(plainToClassFromExist({ kept: Date }, input), { kept: Date, renamed: 1 });
});

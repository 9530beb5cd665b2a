// What src/bean relies on beyond class-transformer's documented API.
import "reflect-metadata";
import test from "ava";
import { Exclude, Expose, Transform, TransformationType, Type } from "class-transformer";
import { defaultMetadataStorage } from "class-transformer/cjs/storage.js";

test("each decorator files its class in a table of its own, after asking whether it is there", (t) => {
  const decorators = {
    _excludeMetadatas: Exclude(),
    _exposeMetadatas: Expose(),
    _transformMetadatas: Transform(() => 1),
    _typeMetadatas: Type(() => Date),
  };
  for (const [name, decorator] of Object.entries(decorators)) {
    class Bean {}
    const table = defaultMetadataStorage[name];
    const asked = [];
    table.has = (key) => (asked.push(key), Map.prototype.has.call(table, key));
    decorator(Bean.prototype, "member");
    delete table.has;
    t.deepEqual([asked, table.has(Bean)], [[Bean], true]);
  }
});

test("the direction from plain to class is the number 0", (t) => {
  t.is(TransformationType.PLAIN_TO_CLASS, 0);
});

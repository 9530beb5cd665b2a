import test from "ava";
import { Deprecated, annotatedMembers, defineAnnotation, getAnnotation } from "beanwire";
import { warningsOf } from "./warnings.js";

function warnsOnce(t, use, pattern) {
  const warnings = warningsOf(() => [use(), use()]);
  t.is(warnings.length, 1);
  t.regex(warnings[0], pattern);
}

test("defining and reflecting on deprecated elements warns of nothing", (t) => {
  const warnings = warningsOf(() => {
    @Deprecated("Use Client.")
    class Legacy {
      @Deprecated() list() {}
    }
    t.deepEqual(getAnnotation(Legacy, Deprecated), { value: "Use Client." });
    t.deepEqual(getAnnotation(Legacy, Deprecated, "list"), {});
  });
  t.deepEqual(warnings, []);
});

test("a deprecated method warns once, with the advice, and works as before", (t) => {
  class Dao {
    size = 2;
    @Deprecated("Use findAll().") list(extra) {
      return this.size + extra;
    }
  }
  warnsOnce(t, () => t.is(new Dao().list(1), 3), /list is deprecated: Use findAll\(\)\.$/);
  t.deepEqual([Dao.prototype.list.name, Dao.prototype.list.length], ["list", 1]);
  t.regex(String(Dao.prototype.list), /this\.size/);
});

test("a deprecated setter, getter and accessor each warn once and work as before", (t) => {
  class Box {
    stored = 0;
    @Deprecated() set size(size) {
      this.stored = size;
    }
    @Deprecated() get double() {
      return this.stored * 2;
    }
    @Deprecated() accessor label = "box";
  }
  const box = new Box();
  warnsOnce(t, () => (box.size = 4), /size is deprecated\.$/);
  warnsOnce(t, () => t.is(box.double, 8), /double is deprecated\.$/);
  warnsOnce(t, () => t.is((box.label += "!"), box.label), /label is deprecated\.$/);
  t.is(box.label, "box!!");
});

test("a deprecated class warns when it is first constructed, and is otherwise the same", (t) => {
  const Note = defineAnnotation("Note");
  @Note("outer")
  @Deprecated()
  class Legacy {
    static version = 1;
    @Note() size;
    constructor(size) {
      this.size = size;
    }
  }
  warnsOnce(t, () => new Legacy(1), /^Legacy is deprecated\.$/);
  const instance = new Legacy(3);
  t.true(instance instanceof Legacy);
  t.is(instance.constructor, Legacy);
  t.deepEqual([instance.size, Legacy.name, Legacy.version], [3, "Legacy", 1]);
  t.deepEqual(getAnnotation(instance, Note), { value: "outer" });
  t.is(annotatedMembers(instance, Note).length, 1);
});

test("constructing a subclass uses the deprecated class", (t) => {
  @Deprecated()
  class Legacy {}
  class Child extends Legacy {}
  warnsOnce(t, () => t.true(new Child() instanceof Child), /^Legacy is deprecated/);
});

test("a deprecated annotation warns when it is first applied", (t) => {
  const Old = defineAnnotation("Old", { meta: [Deprecated("Use @New.")] });
  const apply = () => {
    @Old()
    class Host {}
  };
  warnsOnce(t, apply, /^@Old is deprecated: Use @New\.$/);
});

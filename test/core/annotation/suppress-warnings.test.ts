import test from "ava";
import { SuppressWarnings, annotatedMembers, getAnnotation } from "beanwire";

test("@SuppressWarnings is for the compiler: a running program does not see it", (t) => {
  @SuppressWarnings("deprecated")
  class Host {
    @SuppressWarnings(["deprecated"]) field = 1;
  }
  t.is(new Host().field, 1);
  t.is(getAnnotation(Host, SuppressWarnings), undefined);
  t.deepEqual(annotatedMembers(Host, SuppressWarnings), []);
});

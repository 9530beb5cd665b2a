import test from "ava";
import { annotatedMembers, defineAnnotation, getAnnotation } from "beanwire";
import { fails } from "../support/failure.js";

const Query = defineAnnotation("Query", { target: ["parameter"] });

test("annotated parameters are listed with their positions, in source order", (t) => {
  class Api {
    find(@Query("name") name, unmarked, @Query("page") page) {}
  }
  t.deepEqual(annotatedMembers(Api, Query), [
    { name: "find", kind: "parameter", index: 0, members: { value: "name" } },
    { name: "find", kind: "parameter", index: 2, members: { value: "page" } },
  ]);
  t.is(getAnnotation(Api, Query, "find"), undefined);
});

test("a constructor's parameters are listed under the name constructor", (t) => {
  class Api {
    constructor(@Query("base") base) {}
  }
  t.deepEqual(annotatedMembers(Api, Query), [
    { name: "constructor", kind: "parameter", index: 0, members: { value: "base" } },
  ]);
  t.is(getAnnotation(Api, Query), undefined);
});

test("a parameter refuses an annotation for other targets, and one with no parentheses", (t) => {
  const define = (decorator) => () => {
    class Api {
      find(@decorator name) {}
    }
  };
  const Route = defineAnnotation("Route", { target: ["method"] });
  fails(t, define(Route()), "INVALID_ANNOTATION", "@Route", "Api.find");
  fails(t, define(Query), "INVALID_ANNOTATION", "@Query(");
});

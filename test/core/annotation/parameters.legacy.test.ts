import test from "ava";
import { Container, Inject, annotatedMembers, defineAnnotation, getAnnotation } from "beanwire";
import { fails } from "../../support/failure.js";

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

class Car {
  seats;
  @Inject() fit(@Inject("driver") front, @Inject("bench") back) {
    this.seats = [front, back];
  }
}

function seatsOf(type) {
  const container = new Container();
  for (const seat of ["driver", "bench", "bucket"]) container.register(seat, { useValue: seat });
  return container.create<Car>(type).seats;
}

test("an override that is annotated again inherits nothing for its parameters", (t) => {
  class Coupe extends Car {
    @Inject() fit(front, @Inject("bucket") back) {}
  }
  class Racer extends Car {
    @Inject() fit(@Inject("bucket") front, back = "none") {
      this.seats = [front, back];
    }
  }
  class TunedRacer extends Racer {}
  fails(t, () => seatsOf(Coupe), "UNKNOWN_TYPE", "Coupe.fit(#0)");
  t.deepEqual(seatsOf(Racer), ["bucket", "none"]);
  t.deepEqual(seatsOf(TunedRacer), ["bucket", "none"]);
});

test("an override with no injecting annotation of its own keeps the base's parameters", (t) => {
  const Note = defineAnnotation("Note");
  class Van extends Car {
    @Note() fit(front, back) {
      this.seats = [back, front];
    }
  }
  t.deepEqual(seatsOf(Van), ["bench", "driver"]);
});

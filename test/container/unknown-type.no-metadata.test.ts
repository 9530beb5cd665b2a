import test from "ava";
import { Container, Inject } from "beanwire";
import { fails } from "../support/failure.js";

test("@Inject() with no token and no metadata is UNKNOWN_TYPE, before any constructor runs", (t) => {
  class Repo {}
  class Service {
    @Inject() repo!: Repo;
    constructor() {
      t.fail("The constructor ran.");
    }
  }
  fails(t, () => new Container().resolve(Service), "UNKNOWN_TYPE", "Service.repo", "@Inject(Type)");
});

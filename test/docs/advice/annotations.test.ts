import { Bean, Deprecated, Inject, Override, PostConstruct, annotatedMembers } from "beanwire";
import { defineAnnotation, getAnnotation, getAnnotations, invoke } from "beanwire";
import { z } from "zod";
import { app, follow, followWith, injected } from "./follow.js";

const Tag: any = defineAnnotation("Tag");
const withName = () => app().register("name", { useValue: "ada" });

function tagOf(decorator, annotation = Tag) {
  @decorator
  class Tagged {}
  return getAnnotation(Tagged, annotation);
}

followWith((decorator) => injected(decorator, withName()), {
  wrong: Inject,
  says: ["INVALID_ANNOTATION", "has no parentheses", "Write @Inject(…)."],
  right: [Inject("name")],
  gives: "ada",
});

const Route: any = defineAnnotation("Route", { target: ["method", "setter"] });
follow({
  mistake: () => tagOf(Route("/")),
  says: ["cannot stand on the class", "Move it to a method or setter."],
  mended: [
    () => {
      class Api {
        @Route("/") list() {}
        @Route("/") set page(_) {}
      }
      return annotatedMembers(Api, Route).map(({ name }) => name);
    },
  ],
  gives: ["list", "page"],
});

follow({
  mistake() {
    class Host {
      @Inject("name") static field;
    }
    return Host;
  },
  says: ["a static member is never injected", "Remove static."],
  mended: [() => injected(Inject("name"), withName())],
  gives: "ada",
});

function usedTwice(options) {
  const Role: any = defineAnnotation("Role", options);
  @Role("a")
  @Role("b")
  class User {}
  return getAnnotations(User, Role);
}
follow({
  mistake: () => usedTwice({}),
  says: ["stands twice", "Remove one, or make it repeatable."],
  mended: [() => tagOf(Tag("a")), () => usedTwice({ repeatable: true })],
  each: [{ value: "a" }, [{ value: "a" }, { value: "b" }]],
});

follow({
  // This is how TypeScript 5.0 and 5.1 call a standard decorator.
  mistake: () => Tag("a")(class {}, { kind: "class", name: "Old", addInitializer() {} }),
  says: ["has no decorator metadata", "Compile with TypeScript 5.2 or later."],
  mended: [() => tagOf(Tag("a"))],
  gives: { value: "a" },
});

const Operands: any = defineAnnotation("Operands", { parameters: ["a", "b"] });
function invoked([decorator, name]) {
  class Calculator {
    @decorator add(a, b) {
      return a + b;
    }
  }
  return invoke(new Calculator(), name);
}
followWith(invoked, {
  wrong: [Tag({ a: 1, b: 2 }), "add"],
  says: ["Annotate it with one defined with { parameters: […] }."],
  right: [[Operands({ a: 1, b: 2 }), "add"]],
  gives: 3,
});
followWith(invoked, {
  wrong: [Operands({ a: 1, b: 2 }), "ad"],
  says: ['Did you mean "add"?'],
  right: [[Operands({ a: 1, b: 2 }), "add"]],
  gives: 3,
});

class Base {
  save() {}
}
follow({
  mistake() {
    class Child extends Base {
      @Override() saev() {}
    }
    return new Child();
  },
  says: ['Did you mean "save"? Rename it, or remove @Override.'],
  mended: [
    () => {
      class Child extends Base {
        @Override() save() {
          return "saved";
        }
      }
      return new Child().save();
    },
  ],
  gives: "saved",
});

followWith((annotation) => tagOf(Tag("a"), annotation), {
  wrong: Tag("a"),
  says: ["is not an annotation", "Pass what defineAnnotation returned, without calling it."],
  right: [Tag],
  gives: { value: "a" },
});

function checked([schema, value]) {
  const Size: any = defineAnnotation("Size", { schema });
  return tagOf(Size(value), Size);
}
const size = z.object({ value: z.number() });
followWith(checked, {
  wrong: [size.refine(async () => true), 1],
  says: ["is async", "Use a sync one that reports issues."],
  right: [[size.refine(() => true), 1]],
  gives: { value: 1 },
});
followWith(checked, {
  wrong: [size, "1"],
  says: ["INVALID_VALUE", "value: ", "Correct it."],
  right: [[size, 1]],
  gives: { value: 1 },
});

const phases = ["beans", "layout", "views", "events", "ready", "destroy"];
followWith(
  (phase) => {
    const prepare = (point) => (host) => void point.assign(host, 1);
    return injected(defineAnnotation("One", { inject: { phase, prepare } })());
  },
  {
    wrong: "late",
    says: ["has no valid phase", `Use ${phases.join(", ")}.`],
    right: phases,
    gives: 1,
  },
);

@Deprecated("Use Mailer.")
class Postman {}
class Mailer {}
followWith((type) => app().resolve(type) instanceof type, {
  wrong: Postman,
  says: ["Postman is deprecated: Use Mailer."],
  right: [Mailer],
  gives: true,
});

follow({
  mistake() {
    class Early {
      @Inject("name") name;
      constructor() {
        this.name.trim();
      }
    }
    return withName().resolve(Early);
  },
  says: ["INJECTION_FAILED", "Use injected members in @PostConstruct, not in the constructor."],
  mended: [
    () => {
      class Late {
        @Inject("name") name;
        @PostConstruct() shout() {
          this.name = this.name.toUpperCase();
        }
      }
      return withName().resolve(Late).name;
    },
  ],
  gives: "ADA",
});

/** Another library's decorator, which builds the class as soon as it may. */
const built = (container) => (type, context?) => {
  const build = () => void container.resolve(type);
  if (context) context.addInitializer(build);
  else build();
};
const builtAtOnce = (container) => (type) => void container.resolve(type);
follow({
  mistake() {
    @Bean()
    @builtAtOnce(app())
    class Eager {}
    return Eager;
  },
  says: [
    "was used before its @Bean",
    "Annotate it first: move a decorator that uses it to the top, or to addInitializer.",
  ],
  mended: [
    () => {
      const container = app();
      @built(container)
      @Bean()
      class Eager {}
      return container.resolve(Eager) === container.resolve(Eager);
    },
  ],
  gives: true,
});

/** Another library's decorator, which hides the constructor's parameters. */
const wrapped: any = (type) =>
  function (...args) {
    return new type(...args);
  };
followWith(
  (options) => {
    @Bean(options)
    @wrapped
    class Greeter {
      constructor(readonly name: any = "nobody") {}
    }
    return withName().resolve(Greeter).name;
  },
  {
    wrong: {},
    says: ["gets no arguments", "Name them, as in @Bean({ args: [A, B] }), or give an empty list."],
    right: [{ args: ["name"] }, { args: [] }],
    each: ["ada", "nobody"],
  },
);

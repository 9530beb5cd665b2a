import test from "ava";
import { annotatedMembers, defineAnnotation, getAnnotation } from "beanwire";
import { fails } from "../../support/failure.js";
import { warningsOf } from "./warnings.js";

/** For each kind of element: the targets that allow it, and a class that uses the annotation so. */
const elements = {
  class: {
    allowedBy: ["class"],
    define(Mark) {
      @Mark()
      class Subject {}
      return Subject;
    },
  },
  field: {
    allowedBy: ["field"],
    define(Mark) {
      class Host {
        @Mark() subject;
      }
      return Host;
    },
  },
  "field that holds a function": {
    allowedBy: ["field"],
    define(Mark) {
      class Host {
        @Mark() subject = () => {};
      }
      return Host;
    },
  },
  "accessor field": {
    allowedBy: ["field", "setter"],
    define(Mark) {
      class Host {
        @Mark() accessor subject;
      }
      return Host;
    },
  },
  setter: {
    allowedBy: ["setter"],
    define(Mark) {
      class Host {
        @Mark() set subject(value) {}
      }
      return Host;
    },
  },
  method: {
    allowedBy: ["method"],
    define(Mark) {
      class Host {
        @Mark() subject() {}
      }
      return Host;
    },
  },
};

const targets = ["class", "field", "setter", "method", "parameter", "annotation"];

for (const [element, { allowedBy, define }] of Object.entries(elements)) {
  const member = element === "class" ? undefined : "subject";

  test(`${element}: allowed by ${allowedBy.join(" or ")}, or with no target`, (t) => {
    for (const target of [...allowedBy.map((allowed) => [allowed]), undefined]) {
      const Mark = defineAnnotation("Mark", { target });
      t.deepEqual(getAnnotation(define(Mark), Mark, member), {});
    }
  });

  test(`${element}: any other target fails when the class is defined`, (t) => {
    for (const target of targets.filter((other) => !allowedBy.includes(other))) {
      const Mark = defineAnnotation("Mark", { target: [target] });
      fails(t, () => define(Mark), "INVALID_ANNOTATION", "@Mark", member ?? "Subject", target);
    }
  });

  test(`${element}: an annotation with no parentheses does not pass in silence`, (t) => {
    const Mark = defineAnnotation("Mark");
    fails(t, () => new (define(() => Mark))(), "INVALID_ANNOTATION", "@Mark(");
  });

  test(`${element}: an annotation that takes no value fails at once with no parentheses`, (t) => {
    const Mark = defineAnnotation("Mark", { positional: [] });
    fails(t, () => define(() => Mark), "INVALID_ANNOTATION", "@Mark(");
  });
}

test("an annotation leaves the element as it was", (t) => {
  const Mark = defineAnnotation("Mark");
  @Mark()
  class Counter {
    @Mark() step = 2;
    @Mark() accessor count = 1;
    @Mark() next() {
      return (this.count += this.step);
    }
  }
  t.is(new Counter().next(), 3);
  t.is(Counter.name, "Counter");
});

test("a static member may carry an annotation that only records", (t) => {
  const Mark = defineAnnotation("Mark");
  class Host {
    @Mark() static shared = 1;
  }
  t.deepEqual(annotatedMembers(Host, Mark), [
    { name: "shared", kind: "field", members: {}, static: true },
  ]);
});

test("a static member is refused by an annotation that injects", (t) => {
  const Fill = defineAnnotation("Fill", { inject: { prepare: () => () => {} } });
  const define = () => {
    class Host {
      @Fill() static shared;
    }
  };
  fails(t, define, "INVALID_ANNOTATION", "@Fill", "shared", "static");
});

test("an annotation that injects is warned of as meta, where it does nothing", (t) => {
  const Atomic = defineAnnotation("Atomic", { inject: { prepare: () => () => {} } });
  const Stable = defineAnnotation("Stable");
  t.deepEqual(
    warningsOf(() => defineAnnotation("Command", { meta: [Stable(), Atomic()] })),
    [
      "@Atomic does nothing as meta of @Command: only a class or member is injected. " +
        "Write it beside @Command.",
    ],
  );
});

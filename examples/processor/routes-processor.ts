// Collects every @Route into routes.json, and refuses two methods for one route.
import { type AnnotatedElement, type ElementAnnotation, defineProcessor } from "beanwire/compiler";

function routeOf({ owner }: AnnotatedElement, { members }: ElementAnnotation): string | undefined {
  const prefix = owner.annotations.find(({ name }) => name === "Controller")?.members.value ?? "";
  const { method, value: path } = members;
  if (typeof prefix !== "string" || typeof path !== "string" || typeof method !== "string") return;
  return `${method} ${prefix}${prefix && path === "/" ? "" : path}`;
}

export default defineProcessor({
  name: "routes",
  annotations: ["Route"],
  process({ elements, report, write }) {
    const handlers = new Map<string, string>();
    for (const element of elements) {
      const annotation = element.annotations.find(({ name }) => name === "Route")!;
      const route = routeOf(element, annotation);
      if (route === undefined) {
        report(annotation, {
          severity: "warning",
          code: "computed-route",
          message: `The route of ${element.label} is computed, so routes.json leaves it out.`,
          fix: "Write it as a literal or a constant.",
        });
      } else if (handlers.has(route)) {
        report(annotation, {
          severity: "error",
          code: "duplicate-route",
          message: `${route} is already answered by ${handlers.get(route)}.`,
          fix: "Give one of them another path or method.",
        });
      } else handlers.set(route, element.label);
    }
    write("routes.json", `${JSON.stringify(Object.fromEntries(handlers), undefined, 2)}\n`);
  },
});

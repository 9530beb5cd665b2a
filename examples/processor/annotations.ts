import { defineAnnotation } from "beanwire";

/** The path below which a class's routes lie. */
export const Controller = defineAnnotation<{ value: string }>("Controller", {
  target: ["class"],
  retention: "source",
});

/** Makes a method answer HTTP requests. */
export const Route = defineAnnotation<{ value: string; method?: "GET" | "POST" }>("Route", {
  target: ["method"],
  defaults: { method: "GET" },
  retention: "source",
  documented: true,
});

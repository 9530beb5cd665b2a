import test from "ava";
import { compile, defineProcessor } from "beanwire/compiler";
import { createProject } from "./project.js";

const source = {
  "api.ts": `import { SuppressWarnings, defineAnnotation } from "beanwire";
import { Route as Path } from "./route.js";
enum Level { Low, High }
const Audited = defineAnnotation("Audited", { retention: "class" });
const BASE = "/people";
@Audited()
export default class Api {
  /**
   * Finds one.
   * @returns the name
   */
  @Path(\`\${BASE}/:id\`, { level: Level.High, of: Api, with: [Audited(), -1], at: Date.now() })
  protected find(id: number) { return String(id); }
  @SuppressWarnings("slow") @Path("/all") list(): void {}
  plain() {}
}`,
  "route.ts": `import { defineAnnotation } from "beanwire";
export const Route = defineAnnotation<Record<string, unknown>>("Route", { retention: "source", defaults: { method: "GET" } });`,
};

async function processWith(t, ...definitions) {
  const project = createProject(t, source);
  const processors = definitions.map((one) => defineProcessor({ name: "test", ...one }));
  const { diagnostics, files } = await compile({ project: project.folder, processors });
  return { project, diagnostics, files: files.filter(({ path }) => !path.endsWith(".ts")) };
}

test("a processor gets the annotated elements as plain data, whatever their retention", async (t) => {
  let seen;
  const { project } = await processWith(t, { process: ({ elements }) => void (seen = elements) });
  t.deepEqual(
    seen.map(({ label }) => label),
    ["Api", "Api.find", "Api.list"],
  );
  t.deepEqual(structuredClone(seen), seen);
  t.like(seen[1], {
    kind: "method",
    name: "find",
    owner: {
      name: "Api",
      exportName: "default",
      annotations: [{ name: "Audited", retention: "class" }],
    },
    visibility: "protected",
    isStatic: false,
    type: "string",
    parameters: [{ name: "id", type: "number" }],
    comment: "Finds one.",
    annotations: [{ name: "Route", retention: "source", hasAllMembers: true }],
    location: { file: project.path("api.ts"), line: 13, column: 13 },
  });
  t.deepEqual(seen[1].annotations[0].members, {
    value: "/people/:id",
    level: 1,
    of: { $class: "Api" },
    with: [{ $annotation: "Audited", members: {} }, -1],
    at: { $source: "Date.now()" },
    method: "GET",
  });
});

test("its warnings stand at their element, and @SuppressWarnings silences them", async (t) => {
  const finding = { severity: "warning", code: "slow", message: "Slow.", fix: "Hurry." };
  const { diagnostics } = await processWith(t, {
    annotations: ["Route"],
    process: ({ elements, report }) => elements.forEach((element) => report(element, finding)),
  });
  t.is(diagnostics.length, 1);
  t.like(diagnostics[0], { ...finding, line: 13 });
});

test("an async processor's files are returned, and not written", async (t) => {
  const { project, files } = await processWith(t, {
    async process({ write }) {
      write("out/routes.txt", await Promise.resolve("text"));
    },
  });
  t.deepEqual(files, [{ path: project.path("out/routes.txt"), text: "text" }]);
  t.false(project.list().includes("out/routes.txt"));
});

test("a processor that throws or misuses its context is an error at its own line", async (t) => {
  const { diagnostics, files } = await processWith(
    t,
    { process: ({ write }) => (write("half.txt", ""), JSON.parse("{")) },
    { process: ({ write }) => write("../outside.txt", "") },
    { process: ({ write }) => write("object.json", {}) },
    { process: ({ report, elements }) => report(elements[0], { message: "Only this." }) },
  );
  t.deepEqual(files, []);
  t.deepEqual(
    diagnostics.map(({ code, file }) => [code, file]),
    Array(4).fill(["processor-failed", import.meta.filename]),
  );
  t.regex(diagnostics[1].message, /not a file inside the tsconfig's folder/);
  t.regex(diagnostics[2].message, /write takes a path and a text/);
  t.regex(diagnostics[3].message, /report takes an element/);
});

test("two files for one path are an error", async (t) => {
  const writer = { process: ({ write }) => write("same.txt", "") };
  const { diagnostics } = await processWith(t, writer, writer);
  t.deepEqual(
    diagnostics.map(({ code }) => code),
    ["duplicate-output"],
  );
});

test("defineProcessor refuses what is no processor", (t) => {
  t.throws(() => defineProcessor({ name: "empty" }), { code: "INVALID_CONFIG" });
});

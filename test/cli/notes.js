// A project whose processor writes one file for each @Note.
import { createProject } from "../compiler/project.js";

/** A source file with a method for each name, and its text in a @Note. */
export function notes(texts) {
  const methods = Object.entries(texts).map(([name, text]) => `@Note("${text}") ${name}() {}`);
  return `import { defineAnnotation } from "beanwire";
    const Note = defineAnnotation<{ value: string }>("Note");
    export class Notes { ${methods.join("\n")} }`;
}

export function notesProject(t, texts) {
  return createProject(t, {
    "app.ts": notes(texts),
    "notes.js": `export default {
      name: "notes",
      process({ elements, write }) {
        for (const { name, annotations } of elements) {
          write("notes/" + name + ".txt", annotations[0].members.value + "\\n");
        }
      },
    };`,
  });
}
